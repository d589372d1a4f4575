/** Results for people: figures in words, and self-contained HTML pages with charts. */
@NullMarked
package org.mcaixi.experiments.report;

import org.jspecify.annotations.NullMarked;

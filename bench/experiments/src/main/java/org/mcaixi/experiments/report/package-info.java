/** Results as people read them: figures, tables, charts and self-contained pages. */
@NullMarked
package org.mcaixi.experiments.report;

import org.jspecify.annotations.NullMarked;

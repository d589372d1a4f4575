/** Runs a study's jobs on Apache Spark. */
@NullMarked
package org.mcaixi.spark;

import org.jspecify.annotations.NullMarked;

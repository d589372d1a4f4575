/** Internal: Bayesian mixtures of models, the host's among them. */
@NullMarked
package org.mcaixi.mixture;

import org.jspecify.annotations.NullMarked;

/** Internal: what the agent and its planners ask of an environment model, and how a cycle is coded in bits. */
@NullMarked
package org.mcaixi.model;

import org.jspecify.annotations.NullMarked;

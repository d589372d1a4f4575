/**
 * The MC-AIXI(FAC-CTW) agent of Veness, Ng, Hutter, Uther and Silver (JAIR 40, 2011), and {@linkplain
 * org.mcaixi.Settings#auto auto}, an agent that needs no tuning. Describe an environment with a {@link
 * org.mcaixi.Spec}, build an {@link org.mcaixi.Agent}, and call it from your own loop.
 */
@NullMarked
package org.mcaixi;

import org.jspecify.annotations.NullMarked;

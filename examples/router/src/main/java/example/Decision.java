package example;

import org.mcaixi.Actor;

/**
 * Where a request goes.
 *
 * @param trial the learner's actor that decided, and awaits the reward; null if a policy decided
 */
record Decision(Kind kind, int backend, Actor trial) {}

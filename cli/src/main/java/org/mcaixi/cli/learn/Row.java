package org.mcaixi.cli.learn;

import org.mcaixi.Ending;

/**
 * One decision of a log, in numbers.
 *
 * @param client empty if the log names none
 * @param fields as the row has them: some were seen before the action, and some after
 * @param opening the observation before the action, if the row begins a history or an episode
 * @param opens whether the row itself says that it begins an episode
 */
@SuppressWarnings("ArrayRecordComponent") // Rows are never compared.
record Row(String client, int action, double reward, Ending ending, double[] fields, double[] opening, boolean opens) {}

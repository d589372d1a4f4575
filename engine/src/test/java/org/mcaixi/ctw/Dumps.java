package org.mcaixi.ctw;

import java.util.stream.LongStream;

/** A pooled model's whole state as numbers, so that two can be compared bit for bit. */
final class Dumps {
    private static final int SLOTS_PAST_THE_END = 8;

    private Dumps() {}

    static long[] of(PooledModel model) {
        NodePool pool = model.pool;
        pool.ensureRoom(SLOTS_PAST_THE_END);
        model.history.ensureRoom(2 * Long.SIZE);
        LongStream.Builder dump =
                LongStream.builder().add(model.nodes()).add(model.cycles()).add(model.history.length());
        for (int node = 0; node < NodePool.anchor(model.shape.trees()) + pool.nodes() + SLOTS_PAST_THE_END; node++) {
            dump.add(pool.child(node, 0))
                    .add(pool.child(node, 1))
                    .add(pool.chain(node))
                    .add(pool.counts(node));
            dump.add(Double.doubleToRawLongBits(pool.odds(node)))
                    .add(pool.scale(node))
                    .add(pool.origin(node));
        }
        for (int position = Long.SIZE; position < model.history.length() + 2 * Long.SIZE; position += Long.SIZE) {
            dump.add(model.history.window(position));
        }
        for (int age = 0; age < model.shape.span(); age++) {
            dump.add(model.context.bit(age));
        }
        return dump.add(Double.doubleToRawLongBits(model.logProbability()))
                .build()
                .toArray();
    }
}

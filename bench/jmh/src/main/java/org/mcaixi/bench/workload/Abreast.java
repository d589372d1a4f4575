package org.mcaixi.bench.workload;

import java.io.IOException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/**
 * Two processes that work at once. They share nothing, so this is the most that the machine gives two threads that
 * must wait for each other. It does not own them.
 */
public record Abreast(Contestant first, Contestant second) implements Contestant {
    /** The time of the slower, over the operations of both. */
    @Override
    public Cost round(Work work) throws IOException {
        FutureTask<Cost> beside = new FutureTask<>(() -> second.round(work));
        new Thread(beside, "aixi-abreast").start();
        Cost one = first.round(work);
        try {
            Cost other = beside.get();
            return new Cost(Math.max(one.nanos(), other.nanos()) / 2, (one.bytes() + other.bytes()) / 2);
        } catch (ExecutionException e) {
            throw new IOException(e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("interrupted", e);
        }
    }

    @Override
    public void close() {}
}

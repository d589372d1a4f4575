package org.mcaixi.search;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.agrona.concurrent.IdleStrategy;
import org.agrona.concurrent.NanoClock;
import org.jspecify.annotations.Nullable;
import org.mcaixi.random.SplitMix;

/**
 * Root-parallel search: each thread grows a tree of its own from the one shared model, and the roots' statistics are
 * added up. Threads meet only at the start and the end of a slice, so nothing is locked, the cost of a thread does not
 * grow with their number, and a counted search gives the same result however they are scheduled.
 *
 * <p>The calling thread does the first share. The fields of a slice are published by the write to {@link #slices},
 * and a worker's results by its write to {@code finished}.
 */
public final class ParallelSearch implements Search, TreeReuse {
    private final Share[] shares;
    private final Thread[] threads;
    private final IdleStrategy idle;

    private long seed;
    private int simulations;
    private boolean timed;
    private long deadline;
    private volatile int slices;
    private volatile boolean closed;

    /** The caller, while it waits for the workers. */
    private volatile @Nullable Thread waiter;

    /** Starts a daemon thread for each planner but the first. */
    public ParallelSearch(
            int threadCount,
            Supplier<Planner> planners,
            NanoClock clock,
            Cancellation cancellation,
            Supplier<IdleStrategy> idleStrategies) {
        this.idle = idleStrategies.get();
        this.shares = new Share[threadCount];
        this.threads = new Thread[threadCount - 1];
        Supplier<SerialSearch> searches = () -> new SerialSearch(planners.get(), clock, cancellation);
        Arrays.setAll(shares, index -> new Share(index, searches));
        for (int index = 1; index < threadCount; index++) {
            Share share = shares[index];
            IdleStrategy workerIdle = idleStrategies.get();
            threads[index - 1] = new Thread(() -> share.serve(workerIdle), "aixi-search-" + index);
            threads[index - 1].setDaemon(true);
        }
        for (Thread thread : threads) {
            thread.start();
        }
    }

    private final class Share {
        private final int index;
        private final Isolated<SerialSearch> search;
        private boolean started;
        private int done;
        private @Nullable Throwable failure;
        private volatile int finished;
        private volatile boolean gone;

        Share(int index, Supplier<SerialSearch> searches) {
            this.index = index;
            this.search = new Isolated<>(searches);
        }

        void serve(IdleStrategy workerIdle) {
            try {
                while (!closed) {
                    if (finished == slices) {
                        workerIdle.idle();
                    } else {
                        work();
                        LockSupport.unpark(waiter);
                        workerIdle.reset();
                    }
                }
            } catch (Throwable e) { // From the host's idle strategy.
                failure = e;
            }
            gone = true;
            LockSupport.unpark(waiter);
        }

        boolean isBusy() {
            return finished != slices && !gone;
        }

        /** The simulations of the last slice. */
        int result() {
            if (failure instanceof CancellationException cancelled) {
                throw cancelled;
            }
            if (failure != null) {
                throw new IllegalStateException("search thread " + index + " failed: " + failure, failure);
            }
            if (finished != slices) {
                throw new CancellationException("the search threads have been stopped");
            }
            return done;
        }

        void work() {
            failure = null;
            try {
                if (!started) {
                    search.get().restart(SplitMix.at(seed, index));
                    started = true;
                }
                int count = simulations / shares.length + (index < simulations % shares.length ? 1 : 0);
                done = timed
                        ? search.get().runUntil(deadline, count)
                        : search.get().run(count);
            } catch (Throwable e) { // A host in another JVM language may throw a checked one.
                failure = e;
            }
            finished = slices;
        }
    }

    @Override
    public void restart(long newSeed) {
        seed = newSeed;
        for (Share share : shares) {
            share.started = false;
        }
    }

    @Override
    public int run(int count) {
        timed = false;
        return runSlice(count);
    }

    @Override
    public int runUntil(long newDeadline, int limit) {
        timed = true;
        deadline = newDeadline;
        return runSlice(limit);
    }

    private int runSlice(int count) {
        simulations = count;
        int slice = slices + 1;
        slices = slice;
        wakeThreads();
        shares[0].work();
        waiter = Thread.currentThread();
        try {
            for (Share share : shares) {
                idle.reset();
                while (share.isBusy()) {
                    idle.idle();
                }
            }
        } finally {
            waiter = null;
            // Even if the host's idle strategy throws, no thread may be left reading the model.
            for (Share share : shares) {
                while (share.isBusy()) {
                    Thread.onSpinWait();
                }
            }
        }
        int total = 0;
        for (Share share : shares) {
            total += share.result();
        }
        return total;
    }

    /** Cuts short an idle strategy that parks, whose sleep could be a good part of a slice. */
    private void wakeThreads() {
        for (Thread thread : threads) {
            LockSupport.unpark(thread);
        }
    }

    @Override
    public void report(ActionValues values) {
        values.clear();
        for (Share share : shares) {
            if (share.started) {
                share.search.get().addTo(values);
            }
        }
    }

    @Override
    public TreeReuse reuse() {
        return this;
    }

    @Override
    public void advance(int action, long observation, long rewardCode) {
        for (Share share : shares) {
            share.search.get().reuse().advance(action, observation, rewardCode);
        }
    }

    @Override
    public void forget() {
        for (Share share : shares) {
            share.search.get().reuse().forget();
        }
    }

    @Override
    public void rewind() {
        for (Share share : shares) {
            if (share.started) {
                share.search.get().reuse().rewind();
            }
        }
    }

    @Override
    public void write(DataOutput out) throws IOException {
        for (Share share : shares) {
            share.search.get().reuse().write(out);
        }
    }

    @Override
    public void read(DataInput in) throws IOException {
        for (Share share : shares) {
            share.search.get().reuse().read(in);
        }
    }

    /** Stops the threads and waits for them to end, so a search under way must be cancelled. Any thread may call it. */
    @Override
    public void close() {
        closed = true;
        wakeThreads();
        try {
            for (Thread thread : threads) {
                if (thread != Thread.currentThread()) {
                    thread.join();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}

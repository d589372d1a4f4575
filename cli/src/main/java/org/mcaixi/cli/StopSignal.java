package org.mcaixi.cli;

import java.util.concurrent.CountDownLatch;

/** Turns Ctrl-C and SIGTERM into a flag, and keeps the JVM alive until the work that it guards has been closed. */
final class StopSignal implements AutoCloseable {
    private final CountDownLatch closed = new CountDownLatch(1);
    private final Thread hook = new Thread(this::raiseAndWait, "aixi-stop");
    private final Runnable hurry;
    private volatile boolean raised;

    /** @param hurry cuts the present step of the work short; called on another thread, after the flag is raised */
    StopSignal(Runnable hurry) {
        this.hurry = hurry;
        Runtime.getRuntime().addShutdownHook(hook);
    }

    boolean isRaised() {
        return raised;
    }

    private void raiseAndWait() {
        raised = true;
        hurry.run();
        try {
            closed.await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        closed.countDown();
        remove(hook);
    }

    /** Withdraws a shutdown hook, and says whether that was in time: it is not once the JVM is stopping. */
    static boolean remove(Thread hook) {
        try {
            return Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            return false;
        }
    }
}

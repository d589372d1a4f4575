package org.mcaixi.cli;

import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Ends this JVM with the process whose id is in {@code -Daixi.owner}. The end of standard input is not enough, since
 * nothing reads it during a search, and another process may have inherited the pipe.
 */
final class ParentWatchdog {
    private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(500);
    private static final int HUNG_UP = 129;

    private ParentWatchdog() {}

    static void watchIfAny() {
        Long pid = Long.getLong("aixi.owner");
        if (pid != null) {
            Thread watcher = new Thread(() -> exitAfter(pid), "aixi-parent-watchdog");
            watcher.setDaemon(true);
            watcher.start();
        }
    }

    private static void exitAfter(long pid) {
        Optional<ProcessHandle> owner = ProcessHandle.of(pid);
        Optional<Long> firstParent = parent();
        // A dead process counts as alive until it is reaped, but its children get a new parent at once.
        while (owner.filter(ProcessHandle::isAlive).isPresent() && parent().equals(firstParent)) {
            LockSupport.parkNanos(POLL_NANOS);
        }
        System.exit(HUNG_UP);
    }

    private static Optional<Long> parent() {
        return ProcessHandle.current().parent().map(ProcessHandle::pid);
    }
}

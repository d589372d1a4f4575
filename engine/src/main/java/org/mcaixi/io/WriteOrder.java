package org.mcaixi.io;

import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import java.util.WeakHashMap;

/**
 * A write's place among those of this JVM. Writes to one file go one at a time, and it ends up as if they had gone in
 * the order of their places. None waits for one that has not begun, which may be behind it in an executor's queue.
 */
public final class WriteOrder {
    /** Guards everything here, and is never held during I/O. */
    private static final Object LOCK = new Object();

    private static final Set<Path> BUSY = new HashSet<>();

    /** Held weakly, since an executor may drop a task. */
    private static final Set<WriteOrder> WAITING = Collections.newSetFromMap(new WeakHashMap<>());

    private static long places;

    private final long place;

    /** The files that later writes have replaced. Which is its own is not known until links are followed. */
    private final Set<Path> replaced = new HashSet<>();

    /** Takes the next place. */
    public WriteOrder() {
        synchronized (LOCK) {
            place = nextPlace();
            WAITING.add(this);
        }
    }

    private static long nextPlace() {
        return places++;
    }

    /** Waits for the file, and takes it unless a later write has replaced it. An interrupt is put off. */
    boolean enter(Path file) {
        boolean interrupted = false;
        synchronized (LOCK) {
            while (BUSY.contains(file)) {
                try {
                    LOCK.wait();
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
            WAITING.remove(this);
            return !replaced.contains(file) && BUSY.add(file);
        }
    }

    void leave(Path file, boolean written) {
        synchronized (LOCK) {
            for (WriteOrder other : WAITING) {
                if (written && other.place < place) {
                    other.replaced.add(file);
                }
            }
            BUSY.remove(file);
            LOCK.notifyAll();
        }
    }
}

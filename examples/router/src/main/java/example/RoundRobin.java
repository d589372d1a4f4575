package example;

import java.util.concurrent.atomic.AtomicLong;

/** What the service did before it had an agent. Thread-safe. */
final class RoundRobin {
    private final AtomicLong requests = new AtomicLong();

    int next() {
        return (int) (requests.getAndIncrement() % Backends.COUNT);
    }
}

package org.mcaixi.assembly;

import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.agrona.concurrent.BackoffIdleStrategy;
import org.agrona.concurrent.IdleStrategy;
import org.agrona.concurrent.NanoClock;
import org.agrona.concurrent.SystemNanoClock;
import org.jspecify.annotations.Nullable;
import org.mcaixi.check.Checks;
import org.mcaixi.spi.ContextPredicate;
import org.mcaixi.spi.HostModel;
import org.mcaixi.spi.RolloutPolicy;

/** What an agent takes from its host and a snapshot cannot hold. */
public record HostHooks(
        NanoClock clock,
        Supplier<IdleStrategy> idleStrategies,
        List<ContextPredicate> predicates,
        List<HostModel> models,
        @Nullable RolloutPolicy policy) {
    /** Stays awake across the gap between two decisions of a busy host, and otherwise sleeps until it is unparked. */
    public static final HostHooks DEFAULT = new HostHooks(
            SystemNanoClock.INSTANCE,
            () -> new BackoffIdleStrategy(5_000, 200, 1_000, 100_000_000),
            List.of(),
            List.of(),
            null);

    public HostHooks {
        Objects.requireNonNull(clock, "clock");
        Objects.requireNonNull(idleStrategies, "idleStrategies");
        Checks.between("the number of predicates", predicates.size(), 0, Long.SIZE);
        Checks.between("the number of host models", models.size(), 0, 255);
    }

    public HostHooks withClock(NanoClock replacement) {
        return new HostHooks(replacement, idleStrategies, predicates, models, policy);
    }

    public HostHooks withIdleStrategies(Supplier<IdleStrategy> replacement) {
        return new HostHooks(clock, replacement, predicates, models, policy);
    }

    public HostHooks withPredicates(List<ContextPredicate> replacement) {
        return new HostHooks(clock, idleStrategies, replacement, models, policy);
    }

    public HostHooks withModels(List<HostModel> replacement) {
        return new HostHooks(clock, idleStrategies, predicates, replacement, policy);
    }

    public HostHooks withPolicy(RolloutPolicy replacement) {
        return new HostHooks(clock, idleStrategies, predicates, models, replacement);
    }
}

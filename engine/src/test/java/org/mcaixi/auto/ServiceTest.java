package org.mcaixi.auto;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.mcaixi.Agent;
import org.mcaixi.Settings;

/**
 * Auto online, from cold, against each service's rule. The manual's figures come from {@code -Dservice.seeds=3
 * -Dservice.cycles=50000}; a quick run holds it to a lower share, since exploration weighs more in a short life.
 */
class ServiceTest {
    private static final int FIRST_SEED = 1000;
    private static final int SEEDS = Integer.getInteger("service.seeds", 1);
    private static final int CYCLES = Integer.getInteger("service.cycles", 20_000);

    static Stream<Arguments> services() {
        return Stream.of(
                service("autoscaler", Service.Autoscaler::new, 0.85),
                service("cache", Service.Cache::new, 0.9),
                service("pricing", Service.Pricing::new, 0.95),
                service("compactor", Service.Compactor::new, 0.8),
                service("retrier", Service.Retrier::new, 0.95),
                service("batcher", Service.Batcher::new, 0.6));
    }

    private static Arguments service(String name, LongFunction<Service> services, double leastShare) {
        return Arguments.of(Named.of(name, services), leastShare);
    }

    @Tag("long")
    @ParameterizedTest
    @MethodSource("services")
    void earnsMostOfWhatTheRuleDoes(LongFunction<Service> services, double leastShare) {
        double sum = 0;
        double squares = 0;
        for (int seed = FIRST_SEED; seed < FIRST_SEED + SEEDS; seed++) {
            Service service = services.apply(seed);
            Agent agent = Agent.builder(service.spec)
                    .preset(Settings::auto)
                    .seed(seed)
                    .build();
            double share = service.online(agent, CYCLES) / services.apply(seed).byRule(CYCLES);
            sum += share;
            squares += share * share;
        }
        double mean = sum / SEEDS;
        if (SEEDS > 1) {
            double error = Math.sqrt((squares / SEEDS - mean * mean) / (SEEDS - 1));
            System.out.printf(
                    "%s: %.3f +- %.3f of the rule%n",
                    services.apply(0).getClass().getSimpleName(), mean, error);
        }

        assertThat(mean).isGreaterThan(leastShare);
    }
}

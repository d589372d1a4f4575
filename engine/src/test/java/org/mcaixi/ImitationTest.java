package org.mcaixi;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.mcaixi.random.SplitMix;

/** Logs of a service in which the last action always pays most. */
class ImitationTest {
    private static final Spec SPEC = Spec.ofFields(3, List.of(Field.real("load")));

    private final SplitMix random = new SplitMix(1);

    private interface Rule {
        int choose(int cycle, double load);
    }

    private Agent taughtBy(Rule rule) {
        Agent agent = Agent.builder(SPEC).preset(Settings::auto).build();
        double load = 0;
        for (int cycle = 0; cycle < 1500; cycle++) {
            int action = rule.choose(cycle, load);
            load = random.nextInt(10) - 4.5;
            agent.record(action, new double[] {load}, action, Ending.NONE);
        }
        agent.settle();
        agent.setExploring(false);
        return agent;
    }

    private static int byLoad(int cycle, double load) {
        return load < -2 ? 2 : load > 1 ? 0 : 1;
    }

    private void assertPlaysByLoad(Actor actor) {
        actor.observe(new double[] {0.5}, 0, Ending.NONE);
        double load = 0.5;
        for (int cycle = 0; cycle < 400; cycle++) {
            int action = actor.act();
            assertThat(action).isEqualTo(byLoad(cycle, load));
            load = random.nextInt(10) - 4.5;
            actor.observe(new double[] {load}, action, Ending.NONE);
        }
    }

    @Test
    void aRuleThatReactsIsPlayedOnByTheAgentItsSnapshotAndItsPolicy() throws IOException {
        Agent agent = taughtBy(ImitationTest::byLoad);
        ByteArrayOutputStream policy = new ByteArrayOutputStream();
        agent.policy().save(policy);

        assertThat(agent.stats().champion()).isEqualTo("imitation");
        assertPlaysByLoad(
                Agent.load(new ByteArrayInputStream(Plays.snapshot(agent))).newActor());
        assertPlaysByLoad(
                Policy.load(new ByteArrayInputStream(policy.toByteArray())).newActor());
        assertPlaysByLoad(agent.newActor());
    }

    @Test
    void exploringReplacesItWithWhatEarnsMore() {
        Agent agent = taughtBy(ImitationTest::byLoad);
        agent.setExploring(true);
        for (int cycle = 0; cycle < 2500; cycle++) {
            int action = agent.act();
            agent.observe(new double[] {random.nextInt(10) - 4.5}, action, Ending.NONE);
        }

        assertThat(agent.stats().champion()).isNotEqualTo("imitation");
    }

    @Test
    void roundRobinAndChanceAreBeatenAndNotImitated() {
        for (Rule rule : List.<Rule>of((cycle, load) -> cycle % 3, (cycle, load) -> random.nextInt(3))) {
            Agent agent = taughtBy(rule);

            assertThat(agent.stats().policies())
                    .noneMatch(policy -> policy.name().equals("imitation"));
            assertThat(agent.act()).isEqualTo(2);
        }
    }
}

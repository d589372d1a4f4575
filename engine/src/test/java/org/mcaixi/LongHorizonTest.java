package org.mcaixi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcaixi.agent.AixiMind;
import org.mcaixi.model.Model;
import org.mcaixi.model.Simulator;
import org.mcaixi.random.SplitMix;

/** Past some length, simulators look their earlier draws up in place of scanning them. */
class LongHorizonTest {
    private static final int HORIZON = 600;

    /** The values are those with DrawIndex.SHORT past the horizon. One ply keeps the search tree out of them. */
    @ParameterizedTest
    @CsvSource({
        "FAC_CTW,POSTERIOR,-88.0", "FAC_CTW,JOURNAL,-101.5",
        "CTW,POSTERIOR,-96.88888888888889", "CTW,JOURNAL,-87.14285714285714"
    })
    void thePapersModelsDrawJustWhatAScanWould(ModelKind model, SimulatorKind simulator, double value) {
        Agent agent = Agent.builder(Plays.SPEC)
                .depth(12)
                .horizon(HORIZON)
                .planner(PlannerKind.ONE_PLY)
                .simulations(20)
                .seed(1)
                .model(model)
                .simulator(simulator)
                .build();
        for (int cycle = 0; cycle < 300; cycle++) {
            agent.record(cycle % 3, cycle * cycle % 7 % 4, cycle % 5 % 3 - 1);
        }
        assertThat(agent.actionValue(agent.act())).isEqualTo(value);
    }

    /** With only the action for context, cycles are exchangeable, so a late pair is distributed as the first two. */
    @ParameterizedTest
    @CsvSource({"NONE,0", "NONE,1", "REWARD,0", "REWARD,1"})
    void aLateDrawDependsOnAnEarlierOneAsTheModelSays(SymbolKind symbols, int lateAction) {
        Agent agent = Agent.builder(Spec.of(2, 0, 0, 1))
                .depth(1)
                .horizon(HORIZON)
                .symbols(symbols)
                .build();
        agent.record(0, 0, 1);
        agent.record(1, 0, 0);
        Simulator simulator = simulatorOf(agent, new SplitMix(1));
        int trials = 6000;
        int both = 0;
        for (int trial = 0; trial < trials; trial++) {
            long product = 1;
            simulator.begin();
            for (int step = 0; step < 300; step++) {
                simulator.step(step % 2);
                product *= step == 200 || step == 298 + lateAction ? simulator.rewardCode() : 1;
            }
            simulator.end();
            both += (int) product;
        }
        double first = agent.probability(0, 0, 1);
        agent.record(0, 0, 1);
        assertThat((double) both / trials).isCloseTo(first * agent.probability(lateAction, 0, 1), within(0.02));
    }

    /** Drawing by trial would put back nearly every ball of a leaf that is seldom reached. */
    @Test
    void aSymbolTreeTakesRandomNumbersInProportionToTheHorizon() {
        int horizon = 10_000;
        Agent agent = Agent.builder(Spec.of(256, 0, 0, 15))
                .depth(8)
                .horizon(horizon)
                .symbols(SymbolKind.REWARD)
                .build();
        for (int cycle = 0; cycle < 2560; cycle++) {
            agent.record(cycle % 256, 0, cycle % 256 * 7 % 251 % 16);
        }
        SplitMix random = new SplitMix(1);
        Simulator simulator = simulatorOf(agent, random);
        simulator.begin();
        for (int step = 0; step < horizon; step++) {
            simulator.step(step % 256);
        }
        int taken = 0;
        for (SplitMix again = new SplitMix(1); again.state() != random.state(); again.nextLong()) {
            taken++;
        }
        assertThat(taken).isBetween(horizon, 3 * horizon);
    }

    @ParameterizedTest
    @CsvSource({"NONE,POSTERIOR", "NONE,JOURNAL", "PERCEPT,POSTERIOR"})
    void aLongSimulationAllocatesNothing(SymbolKind symbols, SimulatorKind simulator) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Agent agent = Plays.builder()
                .horizon(HORIZON)
                .simulations(3)
                .symbols(symbols)
                .simulator(simulator)
                .memory(1 << 24)
                .reserve(true)
                .build();
        Plays plays = new Plays(1);
        assertThat(AllocationTest.allocatedBy(() -> plays.play(agent, 20), threads::getCurrentThreadAllocatedBytes))
                .isZero();
    }

    private static Simulator simulatorOf(Agent agent, SplitMix random) {
        Model model = ((AixiMind) agent.unwrap().mind()).model();
        Simulator simulator = model.newSimulator(random);
        model.prepareSimulation();
        simulator.synchronize();
        return simulator;
    }
}

package org.mcaixi.ctw;

import org.mcaixi.Settings;
import org.mcaixi.Spec;
import org.mcaixi.bench.workload.Workload;
import org.mcaixi.envs.World;
import org.mcaixi.model.ActionMask;
import org.mcaixi.model.Coding;
import org.mcaixi.model.Context;
import org.mcaixi.model.PoolOptions;
import org.mcaixi.model.Shape;
import org.mcaixi.model.Simulator;
import org.mcaixi.random.SplitMix;
import org.mcaixi.rollout.UniformRollout;
import org.mcaixi.search.ActionValues;
import org.mcaixi.search.Cancellation;
import org.mcaixi.search.Search;
import org.mcaixi.search.SearchRules;
import org.mcaixi.search.SerialSearch;
import org.mcaixi.search.TreeSize;
import org.mcaixi.search.UctPlanner;

/**
 * Counts the coins that posterior walks toss. It sits in the pool's package so that the hot loop need not count.
 */
public final class WalkCensus implements Simulator {
    private static final int DECISIONS = 40;

    private final PooledModel model;
    private final Simulator simulator;
    private final Context context;
    private double nodes;
    private long bits;

    private WalkCensus(PooledModel model, int horizon, SplitMix random) {
        this.model = model;
        this.simulator = model.newSimulator(random);
        this.context = new Context(model.contextSpan(), horizon * model.coding.cycleBits());
    }

    /** The mean over the simulated bits of some greedy decisions. */
    public static double nodesPerBit(Workload workload) {
        World world = workload.domain().create(1);
        Spec spec = world.spec();
        Settings settings = workload.domain().settings();
        Coding coding = Coding.ofRange(
                spec.actions(), spec.observationBits(), (long) spec.minReward(), (long) spec.maxReward());
        PooledModel model = new PooledModel(
                new Shape(coding, settings.depth(), true), new PoolOptions(settings.horizon(), true, 0, false));
        ActionMask mask = new ActionMask(spec.actions());
        SplitMix random = new SplitMix(1);
        WalkCensus census = new WalkCensus(model, settings.horizon(), random);
        Search search = new SerialSearch(
                new UctPlanner(
                        coding,
                        mask,
                        SearchRules.ofThePaper(settings.horizon(), Math.sqrt(2)),
                        census,
                        new UniformRollout(spec.actions(), random),
                        random,
                        TreeSize.of(1 << 20)),
                System::nanoTime,
                new Cancellation());
        ActionValues values = new ActionValues(spec.actions());
        for (int cycle = 0; cycle < workload.age() + DECISIONS; cycle++) {
            if (cycle >= workload.age()) {
                model.prepareSimulation();
                search.restart(random.nextLong());
                search.run(workload.simulations());
                search.report(values);
            }
            int action = values.best(mask, random); // At random until there has been a search.
            world.step(action);
            model.learn(action, world.observation(), coding.code(world.reward()));
        }
        return census.nodes / (double) census.bits;
    }

    @Override
    public void synchronize() {
        simulator.synchronize();
    }

    @Override
    public void begin() {
        simulator.begin();
        context.copyFrom(model.context);
    }

    @Override
    public void step(int action) {
        simulator.step(action);
        context.push(action, model.coding.actionBits());
        for (int tree = 0; tree < model.shape.trees(); tree++) {
            count(tree);
            context.push(model.coding.perceptBit(observation(), rewardCode(), tree));
        }
    }

    /** Each node at which a coin could stop the walk counts by the chance that the walk gets that far. */
    private void count(int tree) {
        NodePool pool = model.pool;
        double reach = 1;
        for (int node = pool.root(tree); NodePool.isNode(node); ) {
            long chain = pool.chain(node);
            nodes += pool.odds(node) < Odds.NEGLIGIBLE ? 0 : reach;
            reach *= 1 - Odds.weight(pool.odds(node));
            boolean leaves = model.history.sharedBits(chain, pool, node, context) < Chain.length(chain) - 1;
            node = leaves ? NodePool.EMPTY : pool.child(node, context.bit(Chain.end(chain)));
        }
        bits++;
    }

    @Override
    public long observation() {
        return simulator.observation();
    }

    @Override
    public long rewardCode() {
        return simulator.rewardCode();
    }

    @Override
    public void end() {
        simulator.end();
    }
}

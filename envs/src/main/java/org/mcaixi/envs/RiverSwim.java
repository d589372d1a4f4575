package org.mcaixi.envs;

import org.mcaixi.Spec;

/** RiverSwim: drifting to the near bank pays a little, and swimming against the current to the far one pays well. */
final class RiverSwim extends World {
    private static final int CELLS = 6;
    private static final int FAR_BANK = CELLS - 1;
    private static final int LEFT = 0;

    /** By cell, the chances that swimming right goes on, and that it slips back. Otherwise it stays. */
    private static final double[] GOES_ON = {0.6, 0.35, 0.35, 0.35, 0.35, 0};

    private static final double[] SLIPS_BACK = {0, 0.05, 0.05, 0.05, 0.05, 0.4};

    private static final double SMALL_PRIZE = 0.005;

    private int cell;

    RiverSwim(long seed) {
        super(Spec.ofRewardTable(2, 3, 0, SMALL_PRIZE, 1), seed);
    }

    @Override
    double play(int action) {
        int from = cell;
        if (action == LEFT) {
            cell = Math.max(0, from - 1);
            return from == 0 ? SMALL_PRIZE : 0;
        }
        double draw = random.nextDouble();
        if (draw < GOES_ON[from]) {
            cell++;
        } else if (draw < GOES_ON[from] + SLIPS_BACK[from]) {
            cell--;
        }
        return from == FAR_BANK && cell == FAR_BANK ? 1 : 0;
    }

    @Override
    long observe() {
        return cell;
    }

    @Override
    public String render() {
        return Pictures.grid(1, CELLS, at -> at == cell ? 'A' : at == FAR_BANK ? '*' : '~');
    }

    @Override
    int[] state() {
        return new int[] {cell};
    }

    @Override
    int[] stateBounds() {
        return new int[] {CELLS};
    }

    @Override
    void setState(int[] state) {
        cell = state[0];
    }
}

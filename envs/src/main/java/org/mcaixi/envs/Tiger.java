package org.mcaixi.envs;

import org.mcaixi.Spec;

/** A tiger behind one door and gold behind the other. Listening costs 1 and may mislead. */
final class Tiger extends World {
    static final double DEFAULT_ACCURACY = 0.85;

    private static final int GOLD = 10;

    private final Doors doors;

    Tiger(double accuracy, long seed) {
        super(Spec.of(3, 2, Doors.EATEN, GOLD), seed);
        this.doors = new Doors(accuracy, random);
    }

    @Override
    double play(int action) {
        if (action == Doors.LISTEN) {
            doors.listen();
            return Doors.LISTENING;
        }
        return doors.open(action) ? Doors.EATEN : GOLD;
    }

    @Override
    long observe() {
        return doors.heard;
    }

    @Override
    public String render() {
        return doors.render();
    }

    @Override
    int[] state() {
        return new int[] {doors.tigerSide, doors.heard};
    }

    @Override
    int[] stateBounds() {
        return new int[] {2, 3};
    }

    @Override
    void setState(int[] state) {
        doors.tigerSide = state[0];
        doors.heard = state[1];
    }
}

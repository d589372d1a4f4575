package org.mcaixi.envs;

import org.mcaixi.Spec;

/** The tiger domain from a chair: the agent can listen only while seated, and open a door only while standing. */
final class ExtendedTiger extends World {
    private static final int STAND = 3;
    private static final int STANDING_OBSERVATION = 4;
    private static final int GOLD = 30;

    /** At a cost of 1 or 0, standing uninformed would be a trap that a horizon of 4 never leaves. */
    private static final int POINTLESS = -10;

    private final Doors doors;
    private boolean standing;

    ExtendedTiger(double accuracy, long seed) {
        super(Spec.of(4, 3, Doors.EATEN, GOLD), seed);
        this.doors = new Doors(accuracy, random);
    }

    @Override
    double play(int action) {
        doors.heard = 0;
        if (!standing && action == Doors.LISTEN) {
            doors.listen();
            return Doors.LISTENING;
        }
        if (!standing && action == STAND) {
            standing = true;
            return 0;
        }
        if (standing && (action == Doors.OPEN_LEFT || action == Doors.OPEN_RIGHT)) {
            standing = false;
            return doors.open(action) ? Doors.EATEN : GOLD;
        }
        return POINTLESS;
    }

    @Override
    long observe() {
        return doors.heard + (standing ? STANDING_OBSERVATION : 0L);
    }

    @Override
    public String render() {
        return doors.render() + (standing ? "\nstanding" : "\nseated");
    }

    @Override
    int[] state() {
        return new int[] {doors.tigerSide, doors.heard, standing ? 1 : 0};
    }

    @Override
    int[] stateBounds() {
        return new int[] {2, 3, 2};
    }

    @Override
    void setState(int[] state) {
        doors.tigerSide = state[0];
        doors.heard = state[1];
        standing = state[2] == 1;
    }
}

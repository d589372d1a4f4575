package org.mcaixi.envs;

import java.util.List;
import org.mcaixi.random.SplitMix;

/** The two doors of the tiger domains, and what was last heard through them. */
final class Doors {
    static final int LISTEN = 0;
    static final int OPEN_LEFT = 1;
    static final int OPEN_RIGHT = 2;

    static final int LISTENING = -1;
    static final int EATEN = -100;

    private final SplitMix random;
    private final double accuracy;

    /** 0 for left, 1 for right. */
    int tigerSide;

    /** 0 for nothing, 1 for left, 2 for right. */
    int heard;

    Doors(double accuracy, SplitMix random) {
        this.random = random;
        this.accuracy = accuracy;
        this.tigerSide = random.nextInt(2);
    }

    void listen() {
        heard = 1 + (random.chance(accuracy) ? tigerSide : 1 - tigerSide);
    }

    /** Opens a door and hides the tiger anew; true if the tiger was behind it. */
    boolean open(int action) {
        boolean eaten = action - OPEN_LEFT == tigerSide;
        tigerSide = random.nextInt(2);
        heard = 0;
        return eaten;
    }

    String render() {
        return (tigerSide == 0 ? "[tiger] [gold ]" : "[gold ] [tiger]") + "\nheard "
                + List.of("nothing", "left", "right").get(heard);
    }
}

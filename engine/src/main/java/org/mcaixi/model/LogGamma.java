package org.mcaixi.model;

/** The log of the gamma function, in which Dirichlet estimates have a closed form. */
public final class LogGamma {
    private static final double STIRLING_FROM = 20;

    private LogGamma() {}

    /** Stirling's series, after raising the argument to where four terms are exact to a double. */
    public static double of(double argument) {
        double x = argument;
        double raisedBy = 1;
        while (x < STIRLING_FROM) {
            raisedBy *= x++;
        }
        double r = 1 / (x * x);
        double series = (1.0 / 12 - r * (1.0 / 360 - r * (1.0 / 1260 - r / 1680))) / x;
        return (x - 0.5) * Math.log(x) - x + 0.5 * Math.log(2 * Math.PI) + series - Math.log(raisedBy);
    }
}

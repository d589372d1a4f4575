package org.mcaixi.experiments.report;

/** A picture that can stand in a {@link Page} or in a file of its own. */
public interface Drawing {
    String svg();
}

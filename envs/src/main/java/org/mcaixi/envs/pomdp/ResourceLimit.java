package org.mcaixi.envs.pomdp;

/** A limit on the memory or the time that a file may ask for, which wildcards let a few bytes do. */
final class ResourceLimit {
    private final String what;
    private final long limit;
    private long spent;

    ResourceLimit(String what, long limit) {
        this.what = what;
        this.limit = limit;
    }

    void spend(long amount) {
        spent += amount;
        if (spent > limit) {
            throw new IllegalArgumentException("the model needs more than the limit of " + limit + " " + what);
        }
    }
}

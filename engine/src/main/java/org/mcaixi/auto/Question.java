package org.mcaixi.auto;

/** A question about one register, packed in an int that is never negative. */
final class Question {
    static final int EQUALS = 0;
    static final int AT_MOST = 1;
    static final int HAS_BIT = 2;

    private static final int FORM_SHIFT = 8;
    private static final int REGISTER_SHIFT = 10;

    private Question() {}

    static int of(int register, int form, int operand) {
        return register << REGISTER_SHIFT | form << FORM_SHIFT | operand;
    }

    static int register(int question) {
        return question >>> REGISTER_SHIFT;
    }

    private static int form(int question) {
        return question >>> FORM_SHIFT & 3;
    }

    private static int operand(int question) {
        return question & 0xff;
    }

    static boolean holds(int question, Context context) {
        return holds(question, context.get(register(question)));
    }

    static boolean holds(int question, int value) {
        return switch (form(question)) {
            case EQUALS -> value == operand(question);
            case AT_MOST -> value <= operand(question);
            default -> (value >>> operand(question) & 1) != 0;
        };
    }
}

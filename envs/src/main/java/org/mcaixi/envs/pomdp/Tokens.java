package org.mcaixi.envs.pomdp;

import java.util.regex.Pattern;

/**
 * The words, colons and asterisks of a file. Line breaks mean nothing but the end of a comment, and semicolons are
 * blanks. As in pomdp-solve, a sign begins a new number, and may stand apart from it.
 */
final class Tokens {
    static final String END = "";

    private static final int MAX_LENGTH = 200;
    private static final int MAX_QUOTED = 40;
    private static final Pattern NUMBER = Pattern.compile("[+-]?(?:\\d+(?:[.,]\\d*)?|[.,]\\d+)(?:[eE][+-]?\\d+)?");

    private final String text;
    private int position;
    private int line = 1;

    /** The line of the last token taken. */
    private int lastLine = 1;

    Tokens(String text) {
        this.text = text;
        skipBlanks();
    }

    private Tokens(Tokens other) {
        this.text = other.text;
        this.position = other.position;
        this.line = other.line;
    }

    /** An independent reader at the same place, for looking ahead. */
    Tokens ahead() {
        return new Tokens(this);
    }

    String peek() {
        String word = peekWord();
        return isSign(word) ? ahead().next() : word;
    }

    String next() {
        String word = nextWord();
        return isSign(word) && isNumber(word + peekWord()) ? word + nextWord() : word;
    }

    private static boolean isSign(String word) {
        return word.equals("-") || word.equals("+");
    }

    /** The line of the last token taken. */
    int line() {
        return lastLine;
    }

    private String peekWord() {
        return text.substring(position, endOfToken());
    }

    private String nextWord() {
        String token = peekWord();
        position += token.length();
        lastLine = token.isEmpty() ? lastLine : line;
        skipBlanks();
        return token;
    }

    /** Takes the next token if it is this word, in any letter case. */
    boolean take(String word) {
        boolean found = peek().equalsIgnoreCase(word);
        if (found) {
            next();
        }
        return found;
    }

    boolean atEnd() {
        return position == text.length();
    }

    boolean atNumber() {
        return isNumber(peek());
    }

    static boolean isNumber(String token) {
        return NUMBER.matcher(token).matches();
    }

    /** Whether the next token begins a statement, which is what ends a list of names. */
    boolean atStatement() {
        Tokens ahead = ahead();
        if (ahead.next().equalsIgnoreCase("start") && !ahead.take("include")) {
            ahead.take("exclude");
        }
        return atEnd() || ahead.take(":");
    }

    /** How many numbers come next. */
    long countNumbers() {
        long count = 0;
        for (Tokens ahead = ahead(); isNumber(ahead.next()); ) {
            count++;
        }
        return count;
    }

    /** Takes a number, with a decimal point or comma. */
    double number(String what) {
        String token = next();
        double value = isNumber(token) ? Double.parseDouble(token.replace(',', '.')) : Double.NaN;
        if (!Double.isFinite(value)) {
            throw expected(what, token);
        }
        return value;
    }

    double probability() {
        String token = peek();
        double value = number("a probability");
        if (value < 0 || value > 1 + Distribution.TOLERANCE) {
            throw expected("a probability from 0 to 1", token);
        }
        return value;
    }

    /** Passes the next token's line if it has no colon, and so no statement. */
    boolean skipTitle() {
        Tokens ahead = ahead();
        while (!ahead.atEnd() && ahead.line == line) {
            if (ahead.atStatement()) {
                return false;
            }
            ahead.next();
        }
        boolean moved = ahead.position > position;
        position = ahead.position;
        line = ahead.line;
        return moved;
    }

    IllegalArgumentException expected(String what, String token) {
        return error("expected " + what + ", but found " + quote(token));
    }

    IllegalArgumentException error(String message) {
        return new IllegalArgumentException("line " + lastLine + ": " + message);
    }

    static String quote(String token) {
        String shown = token.length() > MAX_QUOTED ? token.substring(0, MAX_QUOTED) + "..." : token;
        return token.equals(END) ? "the end of the file" : "'" + shown + "'";
    }

    private int endOfToken() {
        if (atEnd() || standsAlone(text.charAt(position))) {
            return Math.min(position + 1, text.length());
        }
        int end = position;
        while (end < text.length() && !endsToken(end)) {
            if (++end - position > MAX_LENGTH) {
                lastLine = line;
                throw error("a word is longer than the limit of " + MAX_LENGTH + " characters");
            }
        }
        return end;
    }

    private boolean endsToken(int index) {
        char next = text.charAt(index);
        return isBlank(next)
                || standsAlone(next)
                || next == '#'
                || ((next == '-' || next == '+') && isNumber(text.substring(position, index)));
    }

    private static boolean standsAlone(char character) {
        return character == ':' || character == '*';
    }

    private void skipBlanks() {
        for (boolean inComment = false; !atEnd(); position++) {
            char next = text.charAt(position);
            if (next == '\n') {
                line++;
            }
            inComment = next == '#' || (inComment && next != '\n');
            if (!inComment && !isBlank(next)) {
                return;
            }
        }
    }

    private static boolean isBlank(char character) {
        return character <= ' '
                || character == ';'
                || (character > '~'
                        && (Character.isSpaceChar(character) || character == '\ufeff' || character == '\u200b'));
    }
}

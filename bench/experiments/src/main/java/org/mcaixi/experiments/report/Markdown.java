package org.mcaixi.experiments.report;

/** Text as Markdown that shows it literally. */
final class Markdown {
    private Markdown() {}

    /** For one line of a paragraph, a heading or a table. */
    static String escape(String text) {
        return text.replaceAll("\\p{Cc}", " ").replaceAll("[\\\\`*_\\[\\]<>|&#~$]", "\\\\$0");
    }

    /** Indented, since the text could close a fence. */
    static String code(String text) {
        return text.indent(4).stripTrailing();
    }
}

package org.mcaixi.experiments.report;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.mcaixi.io.AtomicFile;

/**
 * One HTML file that needs no script and no network, and a digest of it in Markdown. Everything that it is given is
 * text, and is escaped.
 */
public final class Page {
    private static final String STYLE = """
            body { font: 16px/1.5 system-ui, sans-serif; color: #1d232a; background: #fff; margin: 0 auto;
                   max-width: 1320px; padding: 8px 16px 48px; overflow-wrap: anywhere }
            h2 { margin: 2em 0 .4em; border-bottom: 1px solid #dde1e6 }
            p { max-width: 52em }
            pre { background: #f3f5f7; padding: 8px 12px; white-space: pre-wrap; font-size: 14px }
            summary { cursor: pointer; margin: .6em 0; color: #0b5cad }
            .charts { display: grid; gap: 16px;
                      grid-template-columns: repeat(auto-fill, minmax(min(100%, 380px), 1fr)) }
            svg { width: 100%; height: auto }
            .table { overflow-x: auto; margin: 12px 0 }
            table { border-collapse: collapse; font-size: 14px; font-variant-numeric: tabular-nums }
            th, td { padding: 3px 10px; text-align: right; border-bottom: 1px solid #e8ebee; overflow-wrap: normal }
            td { white-space: nowrap; vertical-align: top }
            .text { white-space: normal; text-align: left }
            th { vertical-align: bottom; border-color: #9aa3ad }
            th:first-child, td:first-child { text-align: left; padding-left: 0 }
            """;

    private final String title;
    private final StringBuilder body = new StringBuilder();
    private final StringBuilder digest = new StringBuilder();

    public Page(String title) {
        this.title = title;
    }

    public Page heading(String text) {
        return append(element("h2", text), "## " + Markdown.escape(text));
    }

    public Page paragraph(String text) {
        return append(element("p", text), Markdown.escape(text));
    }

    public Page code(String text) {
        return append(element("pre", text), Markdown.code(text));
    }

    public Page table(Table table) {
        return append(scrolling(table), table.markdown());
    }

    /** A table that is shown when its summary is clicked. */
    public Page foldedTable(String summary, Table table) {
        return append(
                "<details>" + element("summary", summary) + "\n" + scrolling(table) + "\n</details>",
                Markdown.escape(summary) + ": in the HTML report.");
    }

    /** As many to a row as the window has room for. */
    public Page charts(List<? extends Drawing> charts) {
        return append(grid(charts), "The charts are in the HTML report.");
    }

    /** Charts that the digest shows too, by the names of their files beside it. */
    public Page charts(Map<String, Drawing> files) {
        List<String> images = files.keySet().stream()
                .map(name -> "![" + name + "](" + name + ")")
                .toList();
        return append(grid(List.copyOf(files.values())), String.join("\n", images));
    }

    private static String scrolling(Table table) {
        return "<div class=\"table\">" + table.html() + "</div>";
    }

    private static String grid(List<? extends Drawing> charts) {
        StringBuilder html = new StringBuilder("<div class=\"charts\">\n");
        charts.forEach(chart -> html.append(chart.svg()).append('\n'));
        return html.append("</div>").toString();
    }

    private Page append(String html, String markdown) {
        body.append(html).append('\n');
        digest.append('\n').append(markdown).append('\n');
        return this;
    }

    /** The page without its folded tables, and without the charts that have no files. */
    public String markdown() {
        return "# " + Markdown.escape(title) + "\n" + digest;
    }

    public String html() {
        return "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n"
                + "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                + element("title", title) + "\n<style>\n" + STYLE + "</style>\n"
                + element("h1", title) + "\n" + body + "</html>\n";
    }

    public void save(Path file) throws IOException {
        AtomicFile.write(file, out -> out.write(html().getBytes(StandardCharsets.UTF_8)));
    }

    static String element(String tag, String text) {
        return "<" + tag + ">" + escape(text) + "</" + tag + ">";
    }

    /** For the content of an element; users' text is never put in an attribute. */
    static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replaceAll("[\\p{Cc}&&[^\n]]", " ");
    }
}

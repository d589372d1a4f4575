package org.mcaixi.cli.output;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.text.WordUtils;
import org.mcaixi.Agent;
import org.mcaixi.cli.learn.Layout;
import org.mcaixi.cli.learn.ServiceLog;
import org.mcaixi.experiments.report.Figures;
import org.mcaixi.settings.Rule;

/** What {@code learn} made of a log, for people and as JSON. */
public record LogView(ServiceLog log) {
    private static final int WIDTH = 100;
    private static final int LONGEST_TITLE = 30;
    private static final int LABEL_WIDTH = 8;

    public void printLayout(PrintWriter out) {
        List<Layout.Entry> entries = log.layout().entries();
        int width = Math.min(
                LONGEST_TITLE,
                entries.stream().mapToInt(entry -> entry.title().length()).reduce(LABEL_WIDTH, Math::max));
        for (Layout.Entry entry : entries) {
            String detail = entry.detail().isEmpty() ? "" : ": " + entry.detail();
            print(out, entry.title(), width, entry.role().phrase() + detail);
        }
        out.println();
        print(out, "spec", LABEL_WIDTH, log.layout().spec().toString());
    }

    public void printResult(PrintWriter out, Agent agent) {
        String remembered = Figures.count(agent.stats().rememberedSteps());
        print(out, "learnt", LABEL_WIDTH, Figures.count(log.rows()) + " rows, and remembers " + remembered);
        print(out, "model", LABEL_WIDTH, Summary.describeModel(agent));
    }

    private static void print(PrintWriter out, String label, int width, String text) {
        out.println(label.replaceAll("\\p{Cc}", "?")
                + " ".repeat(2 + Math.max(0, width - label.length()))
                + WordUtils.wrap(text, WIDTH - width, "\n" + " ".repeat(width + 2), false));
    }

    /** The label of the agent's spec: which number each word has, since a host must use the same. Empty if none has. */
    public String label() {
        Map<String, List<String>> words = new LinkedHashMap<>();
        log.layout().entries().stream()
                .filter(entry -> !entry.words().isEmpty())
                .forEach(entry -> words.put(entry.title(), entry.words()));
        StringWriter text = new StringWriter();
        Json.print(new PrintWriter(text), Map.of("words", words));
        return words.isEmpty() ? "" : text.toString().strip();
    }

    public Map<String, Object> json(Agent agent) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("rows", log.rows());
        json.put("remembered_steps", agent.stats().rememberedSteps());
        json.put("actions", agent.spec().actions());
        json.put("fields", SpecJson.fields(agent.spec()));
        json.put("episodes", agent.spec().hasEpisodes());
        json.put("columns", log.layout().entries().stream().map(LogView::json).toList());
        json.put("model", Summary.modelJson(agent));
        return json;
    }

    private static Map<String, Object> json(Layout.Entry entry) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("name", entry.title());
        json.put("role", Rule.word(entry.role()));
        json.put("words", entry.words());
        return json;
    }
}

package org.mcaixi.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mcaixi.cli.JsonClient.last;
import static org.mcaixi.cli.JsonClient.quoted;
import static org.mcaixi.cli.JsonClient.serve;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mcaixi.Actor;
import org.mcaixi.Agent;
import org.mcaixi.Ending;
import org.mcaixi.random.SplitMix;

/** What the JSON protocol gives a live service: actors, batches, suggestions, policies and background saves. */
class JsonServiceTest {
    private static final String CREATE =
            "{'op':'create','actions':3,'fields':[{'name':'kind','values':3}],'settings':{'seed':7}}";
    private static final String STATUS = "{'op':'status'}";
    private static final String POLICY = "{'op':'policy'}";
    private static final String SETTLE = "{'op':'settle'}";
    private static final String AWAIT = "{'op':'await_save'}";

    @TempDir
    private Path folder;

    private String withFile(String operation, String name, String more) {
        return "{'op':'" + operation + "','file':" + quoted(folder.resolve(name)) + more + "}";
    }

    /** Requests of one step each, where the action that is {@code shift} after the kind earns {@code prize}. */
    private static String log(int rows, int shift, int prize) {
        List<String> steps = new ArrayList<>();
        for (int row = 0; row < rows; row++) {
            int kind = row % 3;
            int action = row / 3 % 3;
            steps.add("{'actor':'log','reset':[" + kind + "]}");
            steps.add("{'actor':'log','action':" + action + ",'observation':[0],'terminated':true,'reward':"
                    + (action == (kind + shift) % 3 ? prize : 0) + "}");
        }
        return "{'op':'steps','steps':[" + String.join(",", steps) + "]}";
    }

    private static List<String> askThePolicy() {
        return IntStream.range(0, 3)
                .mapToObj(kind -> "{'op':'step','actor':'p','policy':true,'reset':[" + kind + "],'act':true}")
                .toList();
    }

    private static List<Integer> actions(List<JsonNode> answers) {
        return answers.stream().map(answer -> answer.path("action").asInt(-1)).toList();
    }

    @Test
    void actorsPlayJustAsThoseOfTheApi() throws IOException {
        serve(CREATE, withFile("save", "newborn", ""));
        Agent agent = Agent.load(folder.resolve("newborn"));
        Actor[] actors = new Actor[5];
        SplitMix random = new SplitMix(1);
        List<String> lines = new ArrayList<>();
        List<Integer> expected = new ArrayList<>();
        for (int cycle = 0; cycle < 400; cycle++) {
            int client = random.nextInt(actors.length);
            double[] seen = {random.nextInt(3)};
            String percept = "'observation':[" + seen[0] + "],'reward':" + cycle % 4;
            if (actors[client] == null) {
                actors[client] = agent.newActor();
                actors[client].beginEpisode(seen);
                percept = "'reset':[" + seen[0] + "]";
            } else {
                actors[client].observe(seen, cycle % 4, Ending.NONE);
            }
            actors[client].suggest(client % 3);
            expected.add(actors[client].act());
            lines.add("{'op':'step','actor':'" + client + "'," + percept + ",'act':true,'suggest':" + client % 3 + "}");
        }
        List<JsonNode> answers =
                serve(CREATE, lines, "{'op':'stats'}", "{'op':'step','actor':'0','close':true}", STATUS);
        assertThat(actions(answers.subList(1, 401))).isEqualTo(expected);
        assertThat(answers.get(401).get("deviation_share").asDouble())
                .isPositive()
                .isEqualTo(agent.stats().deviationShare());
        assertThat(answers.get(403).get("actors").asInt()).isEqualTo(4);
    }

    @Test
    void aBadStepInABatchCostsTheOthersNothingAndOpensNoActor() {
        List<JsonNode> answers = serve(
                CREATE,
                "{'id':4,'op':'steps','steps':[{'actor':'a','reset':[0],'act':true,'mask':[0,1,0]},"
                        + "{'actor':'b','reset':[3]},{'actor':'a','act':true},{'op':'status'},"
                        + "{'actor':'a','observation':[1],'reward':1}]}",
                STATUS);
        assertThat(answers.get(1).toString()).startsWith("{\"id\":4,\"answers\":[{\"action\":1},");
        assertThat(answers.get(1).get("answers"))
                .extracting(answer -> answer.at("/error/kind").asText())
                .containsExactly("", "value", "state", "value", "");
        assertThat(answers.get(2).get("actors").asInt()).isEqualTo(1);
        assertThat(answers.get(2).get("age").asInt()).isEqualTo(1);
    }

    @Test
    void theCapOnDeviationCanBeRaised() {
        List<String> cycles = IntStream.range(0, 500)
                .mapToObj(cycle -> "{'op':'step','observation':[0],'reward':" + cycle % 2 + ",'act':true,'suggest':2}")
                .toList();
        List<JsonNode> answers = serve(
                CREATE.replace("'seed':7", "'max_deviation':0"),
                "{'op':'step','reset':[0],'act':true,'suggest':2}",
                cycles,
                "{'op':'set','settings':{'max_deviation':1}}",
                cycles);
        assertThat(actions(answers.subList(1, 502))).containsOnly(2);
        assertThat(actions(last(500, answers))).contains(0, 1);
    }

    @Test
    void aPolicyStaysAsItWasTakenAndPlaysWithoutAnAgent() {
        List<JsonNode> answers = serve(
                CREATE,
                log(450, 0, 1),
                SETTLE,
                POLICY,
                withFile("save_policy", "first", ""),
                log(1800, 1, 50),
                SETTLE,
                askThePolicy(),
                POLICY,
                askThePolicy(),
                "{'op':'step','actor':'p','observation':[2],'act':true}",
                STATUS);
        assertThat(actions(last(9, answers))).containsExactly(0, 1, 2, -1, 1, 2, 0, 0, -1);
        assertThat(last(1, answers).get(0).get("age").asInt()).isEqualTo(2250);

        List<JsonNode> alone = serve(withFile("load_policy", "first", ""), askThePolicy());
        assertThat(alone.get(0).at("/fields/0/name").asText()).isEqualTo("kind");
        assertThat(actions(last(3, alone))).containsExactly(0, 1, 2);
    }

    @Test
    void aSaveInTheBackgroundIsOfTheAgentAsItStoodAndEndsBeforeTheServer() {
        List<JsonNode> answers = serve(
                CREATE,
                log(90, 0, 1),
                withFile("save", "at once", ""),
                withFile("save", "awaited", ",'async':true"),
                log(90, 0, 1),
                AWAIT,
                STATUS,
                withFile("save", "last", ",'async':true"));
        assertThat(answers).noneMatch(answer -> answer.has("error"));
        assertThat(answers.get(6).get("saving").asBoolean(true)).isFalse();
        assertThat(folder.resolve("awaited")).hasSameBinaryContentAs(folder.resolve("at once"));
        assertThat(serve(withFile("load", "last", "")).get(0).get("age").asInt())
                .isEqualTo(180);
    }

    @Test
    void anEvaluationAsideTakesOnlyTheStepsThatAskForIt() {
        String aside = "{'op':'begin_evaluation','aside':true}";
        List<JsonNode> answers = serve(
                CREATE,
                aside,
                "{'op':'step','aside':true,'reset':[0],'act':true}",
                "{'op':'step','aside':true,'observation':[0],'reward':1}",
                log(9, 0, 1),
                aside,
                STATUS);
        assertThat(answers).noneMatch(answer -> answer.toString().contains("\"error\""));
        JsonNode status = last(1, answers).get(0);
        assertThat(status.get("remembered_steps").asInt()).isEqualTo(9);
        assertThat(status.get("frozen").asBoolean()).isFalse();
    }
}

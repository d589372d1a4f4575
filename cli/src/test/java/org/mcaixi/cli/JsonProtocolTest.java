package org.mcaixi.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mcaixi.cli.JsonClient.last;
import static org.mcaixi.cli.JsonClient.parse;
import static org.mcaixi.cli.JsonClient.quoted;
import static org.mcaixi.cli.JsonClient.serve;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcaixi.Agent;
import org.mcaixi.Ending;
import org.mcaixi.Field;
import org.mcaixi.Settings;
import org.mcaixi.Spec;
import org.mcaixi.random.SplitMix;

/** Lines are written with single quotes, which {@link JsonClient} makes double. */
class JsonProtocolTest {
    private static final String SPEC =
            "'actions':3,'fields':[{'name':'light','values':3},{'name':'speed','min':0.0,'max':9.5,'bins':4}]";
    private static final String CREATE = "{'op':'create'," + SPEC + ",'settings':{'seed':7}}";
    private static final String START = "{'op':'step','reset':[0,1],'act':true}";
    private static final String INSPECT = "{'op':'inspect'}";

    @TempDir
    private Path folder;

    /** Every fifth ends an episode, and every other has a mask. */
    private static List<String> steps(int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(cycle -> "{'op':'step','observation':[" + cycle % 3 + "," + cycle % 11 + "],'reward':"
                        + cycle % 7 / 4.0 + (cycle % 5 == 4 ? ",'terminated':true,'reset':[2,0]" : "")
                        + (cycle % 2 == 0 ? ",'mask':[1,0,true]" : "") + ",'act':true}")
                .toList();
    }

    private String withFile(String operation, String name) {
        return "{'op':'" + operation + "','file':" + quoted(folder.resolve(name)) + "}";
    }

    @Test
    void playsJustAsTheApiDoes() {
        Spec spec = Spec.ofFields(3, List.of(Field.discrete("light", 3), Field.real("speed", 0, 9.5, 4)));
        Agent agent = Agent.builder(spec.withEpisodes())
                .settings(Settings.defaults().auto())
                .seed(7)
                .build();
        agent.beginEpisode(new double[] {0, 1});
        List<Integer> expected = new ArrayList<>(List.of(agent.act()));
        for (int cycle = 0; cycle < 200; cycle++) {
            Ending ending = cycle % 5 == 4 ? Ending.TERMINATED : Ending.NONE;
            agent.observe(new double[] {cycle % 3, cycle % 11}, cycle % 7 / 4.0, ending);
            if (ending != Ending.NONE) {
                agent.beginEpisode(new double[] {2, 0});
            }
            agent.offer(new boolean[] {true, cycle % 2 != 0, true});
            expected.add(agent.act());
        }
        assertThat(last(201, serve(CREATE, START, steps(0, 200))))
                .extracting(answer -> answer.get("action").asInt())
                .isEqualTo(expected)
                .contains(0, 1, 2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "tuned", "paper"})
    void aSavedAgentGoesOnAndAnEvaluationLeavesNoTrace(String preset) {
        String create = "{'op':'create'," + SPEC + ",'preset':'" + preset + "','rewards':{'min':0,'max':2},"
                + "'label':'café','settings':{'simulations':1e1,'horizon':'2'}}";
        List<JsonNode> whole = last(41, serve(create, START, steps(0, 82), INSPECT));
        List<JsonNode> evaluated = serve(
                create,
                START,
                steps(0, 42),
                "{'op':'begin_evaluation'}",
                START,
                steps(3, 20),
                withFile("save", "a"),
                "{'op':'status'}",
                "{'op':'end_evaluation'}",
                steps(42, 82),
                INSPECT);
        assertThat(evaluated).noneMatch(answer -> answer.has("error"));
        assertThat(last(41, evaluated)).isEqualTo(whole);
        JsonNode during = last(43, evaluated).get(0);
        assertThat(Stream.of("frozen", "greedy", "evaluating"))
                .allMatch(key -> during.get(key).asBoolean());

        List<JsonNode> loaded = serve(withFile("load", "a"), steps(42, 82), INSPECT);
        assertThat(last(41, loaded).subList(0, 40)).isEqualTo(whole.subList(0, 40));
        assertThat(loaded.get(0).get("label").asText()).isEqualTo("café");
        assertThat(loaded.get(0).get("age").asInt()).isEqualTo(42);
        assertThat(loaded.get(0).get("fields"))
                .isEqualTo(parse("{" + SPEC.replace('\'', '"') + "}").get("fields"));
        assertThat(loaded.get(0).at("/rewards/bins").asInt()).isEqualTo(16);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            3 0.5 | syntax | must be a JSON object
            {'op':'step' | syntax | not JSON
            {'a':[1} | syntax | expected ']'
            {'a':+1} | syntax | plus signs
            {'op':'status'} {} | syntax | only one
            {'op':'status','op':'status'} | syntax | Duplicate
            {'a':[[[[[[[[1]]]]]]]]} | syntax | at most 8 deep
            {} | value | op must be a string, but is missing
            {'op':'jump'} | value | but was 'jump'
            {'op':'step','rewrad':1} | value | but was 'rewrad'
            {'op':'step','observation':[0,0]} | value | reward must be a number
            {'op':'step','observation':[3,0],'reward':0} | value | field 'light'
            {'op':'step','observation':[0,null],'reward':0} | value | observation[1] must be a number
            {'op':'step','observation':[0,0],'reward':NaN} | value | the reward must be
            {'op':'step','observation':[0,0],'reward':1,'reset':[0]} | value | reset: the observation
            {'op':'step','observation':[0,0],'reward':1,'act':true,'mask':[0,0,0]} | value | offered none
            {'op':'step','observation':[0,0],'reward':1,'act':true,'mask':[1]} | value | each of 3 actions
            {'op':'step','reset':[0,0],'act':true,'mask':[1,2,0]} | value | mask[1] must be 0 or 1
            {'op':'step','observation':[0,0],'reward':1,'truncated':true,'act':true} | state | must wait for reset
            {'op':'step','act':true,'mask':[1,0,0]} | state | must wait for observe
            {'op':'step','observation':[{'uint8':'A!'}],'reward':0} | value | observation[0].uint8 must be in base64
            {'op':'step','observation':[0,{'int32':'AAA='}],'reward':0} | value | 4 bytes for each number, but had 2
            {'op':'step','observation':[{}],'reward':0} | value | must have one key
            {'op':'step','observation':[{'uint8':'AAAA'}],'reward':0} | value | each of 2 fields, but had 3
            {'op':'step','observation':[3,0],'reward':0,'action':1} | value | field 'light'
            {'op':'step','observation':[0,0],'reward':0,'action':3} | value | the action must be from 0 to 2
            {'op':'step','observation':[0,0],'reward':0,'act':true,'suggest':3} | value | suggest must be from 0 to 2
            {'op':'step','observation':[0,0],'reward':0,'act':true,'suggest':1,'mask':[1,0,1]} | value | 1 is masked
            {'op':'step','suggest':1} | value | a suggestion must come with
            {'op':'step','close':true} | value | must come with an actor
            {'op':'step','actor':'new','act':true} | state | must wait for reset
            {'op':'step','actor':'new','policy':true,'reset':[0,0]} | state | no policy yet
            {'op':'step','aside':true,'reset':[0,0]} | state | must follow begin_evaluation
            {'op':'steps','steps':[{'reset':[0,0]},7]} | value | steps[1] must be an object
            {'op':'set','frozen':true,'settings':{'seed':2,'discount':0.5}} | value | discount must stay
            {'op':'load_policy','file':'no-such-folder/a'} | file | no such file
            {'op':'save','file':'no-such-folder/a','async':true} | file | no-such-folder
            {'op':'end_evaluation'} | state | must follow begin_evaluation
            {'op':'set','frozen':true,'greedy':1} | value | greedy must be true or false
            {'op':'create','actions':2,'fields':[{'name':'x'}]} | value | fields[0].values
            {'op':'create','actions':2,'fields':[],'preset':'tuned'} | value | use the auto preset
            {'op':'create','actions':2,'fields':[],'settings':{'sede':1}} | value | but was 'sede'
            {'op':'load','file':'no-such-folder/a'} | file | no such file
            {'op':'save','file':'no-such-folder/a'} | file | no-such-folder
            """)
    void aBadLineIsNamedAndLosesNothing(String line, String kind, String message) {
        List<JsonNode> answers = serve(CREATE, START, steps(0, 8), " \r", line, steps(8, 30), INSPECT);
        JsonNode error = answers.get(10).get("error");
        assertThat(error.get("kind").asText()).isEqualTo(kind);
        assertThat(error.get("line").asInt()).isEqualTo(12);
        assertThat(error.get("message").asText()).contains(message).doesNotContain("Feature");
        assertThat(last(23, answers)).isEqualTo(last(23, serve(CREATE, START, steps(0, 30), INSPECT)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'uint8':'Agk='}",
                "{'int32':'AgAAAAkAAAA='}",
                "2,{'float32':'AAAQQQ=='}",
                "{'float64':'AAAAAAAAAEA='},{'uint8':''},9"
            })
    void numbersMayBePacked(String packed) {
        String step = "{'op':'step','observation':[2,9],'reward':1,'act':true}";
        assertThat(serve(CREATE, START, step.replace("2,9", packed), step, withFile("save", "packed")))
                .isEqualTo(serve(CREATE, START, step, step, withFile("save", "plain")));
        assertThat(folder.resolve("packed")).hasSameBinaryContentAs(folder.resolve("plain"));
    }

    @Test
    void anIdComesBackFirstEvenFromABadLine() {
        String tooLong = "{'id':4,'op':'" + "x".repeat(1 << 20) + "'}";
        assertThat(serve("{'op':'status','id':'1'}", "{'id':2,'op':", "{'op':,'id':3}", tooLong))
                .extracting(answer -> answer.toString().substring(0, 8))
                .containsExactly("{\"id\":\"1", "{\"id\":2,", "{\"error\"", "{\"id\":4,");
    }

    @Test
    void aNewSeedGivesANewFutureAndTheSavedOneTheSameFuture() {
        List<JsonNode> whole = last(60, serve(CREATE, START, steps(0, 9), withFile("save", "a"), steps(9, 69)));
        String load = withFile("load", "a").replace("}", ",'settings':{'seed':SEED}}");
        assertThat(last(60, serve(load.replace("SEED", "7"), steps(9, 69)))).isEqualTo(whole);
        assertThat(last(60, serve(load.replace("SEED", "8"), steps(9, 69))))
                .isNotEqualTo(whole)
                .isEqualTo(last(60, serve(withFile("load", "a"), "{'op':'set','settings':{'seed':8}}", steps(9, 69))));
    }

    @Test
    void aLineMayBeAsLongAsTheLimitAndNoLonger() {
        String longest = CREATE + " ".repeat((1 << 20) - CREATE.length());
        assertThat(serve(longest + " ", START, "\ufeff" + CREATE + "\r", longest))
                .extracting(answer -> answer.at("/error/kind").asText())
                .containsExactly("syntax", "state", "", "");
    }

    @Test
    void mangledLinesEachGetOneAnswerAndThoseRefusedChangeNothing() {
        SplitMix random = new SplitMix(1);
        List<String> seeds = new ArrayList<>(steps(0, 10));
        seeds.addAll(List.of(CREATE, START, "{'op':'set','frozen':false,'greedy':false}", "{'op':'status'}"));
        List<String> lines = new ArrayList<>(List.of(CREATE));
        for (int line = 0; line < 5000; line++) {
            lines.add(mangled(seeds.get(random.nextInt(seeds.size())), random));
        }
        lines.add(INSPECT);
        List<JsonNode> answers = serve(lines);
        assertThat(answers).hasSameSizeAs(lines);
        assertThat(answers.stream().map(answer -> answer.at("/error/kind").asText()))
                .containsOnly("", "syntax", "value", "state");
        assertThat(answers).noneMatch(answer -> answer.toString().contains("java.lang"));
        List<Integer> accepted = IntStream.range(0, lines.size())
                .filter(index -> !answers.get(index).has("error"))
                .boxed()
                .toList();
        assertThat(accepted).hasSizeGreaterThan(500);
        assertThat(serve(accepted.stream().map(lines::get).toList()))
                .isEqualTo(accepted.stream().map(answers::get).toList());
    }

    private static String mangled(String line, SplitMix random) {
        List<String> pieces = List.of(
                "", "{", "}", "[", "]", ",", ":", "'", "\\", "\0", "é", "-", "1e999", "0", "null", "true", "[]");
        List<String> tokens = new ArrayList<>(List.of(line.split("(?<=[\\[\\]{},:])|(?=[\\[\\]{},:])")));
        for (int edits = random.nextInt(3); edits > 0; edits--) {
            tokens.set(random.nextInt(tokens.size()), pieces.get(random.nextInt(pieces.size())));
        }
        return String.join("", tokens);
    }

    @Test
    void theCommandLineSavesAndLoadsAndInspectNamesTheFields() {
        Path file = folder.resolve("a.aixi");
        List<String> lines = new ArrayList<>(List.of(CREATE, START));
        lines.addAll(steps(0, 50));
        serve(lines, " --save {}", file);
        assertThat(serve(List.of("{'op':'status'}"), " --load {}", file)
                        .get(0)
                        .get("age")
                        .asInt())
                .isEqualTo(50);
        assertThat(Invocation.of("inspect {}", file).succeeded().out()).contains("light is 2; speed is 0");
        assertThat(Invocation.of("inspect {} --json --states 2", file).json().at("/insight/states"))
                .hasSize(2);
        Invocation.of("serve --load {}", file).assertRefused("--protocol json");
        Invocation.of("serve --protocol json --seed 3").assertRefused("--seed cannot go with");
    }
}

package example;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executors;
import org.mcaixi.Agent;
import org.mcaixi.Stats;

/** An HTTP service on loopback that learns which backend to send each request to. */
public final class Service {
    private static final int REQUEST_THREADS = 8;

    private Service() {}

    /** Takes the file of its checkpoints, and a port unless any will do. Prints its address. */
    public static void main(String[] arguments) throws IOException {
        if (arguments.length == 0) {
            System.err.println("usage: Service FILE [PORT]");
            System.exit(2);
        }
        System.setProperty("sun.net.httpserver.nodelay", "true");
        int port = arguments.length > 1 ? Integer.parseInt(arguments[1]) : 0;
        Learner learner = new Learner(Path.of(arguments[0]));
        HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", port), 0);
        Router router = new Router(learner, new Backends());
        for (Kind kind : Kind.values()) {
            server.createContext(kind.path(), exchange -> router.route(exchange, kind));
        }
        server.createContext("/stats", exchange -> answer(exchange, learner.ask(Service::describe)));
        server.createContext("/cap", exchange -> setCap(exchange, learner));
        server.setExecutor(Executors.newFixedThreadPool(REQUEST_THREADS));
        learner.start();
        server.start();
        System.out.println("http://127.0.0.1:" + server.getAddress().getPort());
    }

    private static String describe(Agent agent) {
        Stats stats = agent.stats();
        StringBuilder text = new StringBuilder(format(
                "learnt from %d requests; cap %.2f; champion %s%n",
                agent.age(), agent.settings().maxDeviation(), stats.champion()));
        for (Stats.Entry policy : stats.policies()) {
            if (policy.cycles() > 0) {
                text.append(format(
                        "%-12s %5d trials  reward %.3f +- %.3f%n",
                        policy.name(), policy.cycles(), policy.reward(), policy.standardError()));
            }
        }
        return text.append(stats.leadOverSuggestion()
                        .map(lead -> format("lead over round robin %.3f +- %.3f%n", lead.mean(), lead.standardError()))
                        .orElse("lead over round robin unknown\n"))
                .toString();
    }

    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    private static void setCap(HttpExchange exchange, Learner learner) throws IOException {
        String share = new String(exchange.getRequestBody().readNBytes(32), StandardCharsets.UTF_8).strip();
        if (exchange.getRequestMethod().equals("POST") && share.matches("0|1|0?\\.\\d+|1\\.0+")) {
            answer(exchange, learner.setCap(Double.parseDouble(share)).thenApply(saved -> "cap " + share + "\n"));
        } else {
            send(exchange, 400, "POST a share from 0 to 1\n");
        }
    }

    private static void answer(HttpExchange exchange, CompletableFuture<String> text) throws IOException {
        try {
            send(exchange, 200, text.join());
        } catch (CompletionException e) {
            send(exchange, 500, e.getCause() + "\n");
        }
    }

    private static void send(HttpExchange exchange, int status, String text) throws IOException {
        byte[] body = text.getBytes(StandardCharsets.UTF_8);
        try (exchange) {
            exchange.sendResponseHeaders(status, body.length);
            exchange.getResponseBody().write(body);
        }
    }
}

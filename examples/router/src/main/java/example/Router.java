package example;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.util.concurrent.ThreadLocalRandom;
import org.mcaixi.Actor;

/** What a request thread does. It never touches the agent, and never waits for the learner. */
final class Router {
    private static final double TRIAL_SHARE = 0.25;
    private static final int TIMEOUT_MILLIS = 2_000;

    private final Learner learner;
    private final Backends backends;
    private final RoundRobin rule = new RoundRobin();

    Router(Learner learner, Backends backends) {
        this.learner = learner;
        this.backends = backends;
    }

    void route(HttpExchange exchange, Kind kind) throws IOException {
        Decision decision = decide(kind);
        boolean succeeded = forward(decision);
        learner.report(decision, succeeded ? 1 : 0);
        try (exchange) {
            exchange.getResponseHeaders().set("Backend", Integer.toString(decision.backend()));
            exchange.sendResponseHeaders(succeeded ? 200 : 502, -1);
        }
    }

    private Decision decide(Kind kind) {
        Decision trial = ThreadLocalRandom.current().nextDouble() < TRIAL_SHARE ? learner.takeTrial(kind) : null;
        if (trial != null) {
            return trial;
        }
        Actor actor = learner.policy().newActor();
        actor.beginEpisode(kind.observation());
        actor.suggest(rule.next());
        return new Decision(kind, actor.act(), null);
    }

    private boolean forward(Decision decision) {
        try {
            HttpURLConnection connection = (HttpURLConnection) backends.address(decision.backend(), decision.kind())
                    .toURL()
                    .openConnection(Proxy.NO_PROXY);
            connection.setConnectTimeout(TIMEOUT_MILLIS);
            connection.setReadTimeout(TIMEOUT_MILLIS);
            return connection.getResponseCode() == 200;
        } catch (IOException unreachable) {
            return false;
        }
    }
}

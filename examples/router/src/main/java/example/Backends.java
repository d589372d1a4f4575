package example;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.Random;

/** Mock backends on loopback. Each is better at one kind of request than at another, and its quality drifts. */
final class Backends {
    static final int COUNT = 3;

    /** The mean chance of success, by kind and backend. */
    private static final double[][] QUALITY = {{0.85, 0.7, 0.4}, {0.4, 0.7, 0.85}};

    private static final double DRIFT = 0.15;
    private static final double REQUESTS_A_PERIOD = 30_000;

    private final HttpServer server;
    private final Random luck = new Random(1);
    private long served;

    Backends() throws IOException {
        server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        for (int backend = 0; backend < COUNT; backend++) {
            for (Kind kind : Kind.values()) {
                int number = backend;
                server.createContext(address(backend, kind).getPath(), exchange -> serve(exchange, number, kind));
            }
        }
        server.start();
    }

    URI address(int backend, Kind kind) {
        return URI.create("http://127.0.0.1:" + server.getAddress().getPort() + "/" + backend + kind.path());
    }

    /** Runs on the server's one thread. */
    private void serve(HttpExchange exchange, int backend, Kind kind) throws IOException {
        double phase = (double) served++ / REQUESTS_A_PERIOD + (double) backend / COUNT;
        double chance = QUALITY[kind.ordinal()][backend] + DRIFT * Math.sin(2 * Math.PI * phase);
        try (exchange) {
            exchange.sendResponseHeaders(luck.nextDouble() < chance ? 200 : 503, -1);
        }
    }
}

package org.mcaixi.cli.serve;

/** Why a line of the JSON protocol was refused. */
final class RequestException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** As docs/serve.md has them. */
    enum Kind {
        SYNTAX,
        VALUE,
        STATE,
        FILE,
        MEMORY
    }

    final Kind kind;

    RequestException(Kind kind, String message) {
        super(message);
        this.kind = kind;
    }
}

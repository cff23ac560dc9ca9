#!/usr/bin/env bash
# To be sourced. Runs steps side by side, and shows the output of each in one piece.

outputs=$(mktemp -d)

# Usage: start NAME COMMAND...
start() {
    : >"$outputs/$1.log"
    # In a process group of its own, so that all of it can be ended.
    set -m
    "${@:2}" </dev/null >"$outputs/$1.log" 2>&1 &
    set +m
    echo $! >"$outputs/$1.pid"
}

# Usage: finish NAME
# Shows the step's output until it ends, and fails if the step did.
finish() {
    local pid status=0
    pid=$(<"$outputs/$1.pid")
    printf '\n== %s\n' "$1"
    {
        while kill -0 "$pid" 2>/dev/null; do cat && sleep 0.5; done
        cat
    } <"$outputs/$1.log"
    wait "$pid" || status=$?
    rm "$outputs/$1.pid"
    [ "$status" = 0 ] || echo "FAILED: $1" >&2
    return "$status"
}

end_steps() {
    local file
    for file in "$outputs"/*.pid; do
        # Playwright closes its browsers on this signal, as on Ctrl+C.
        [ ! -e "$file" ] || kill -INT -- "-$(<"$file")" 2>/dev/null || true
    done
    rm -rf "$outputs"
}
trap end_steps EXIT

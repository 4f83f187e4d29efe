# shellcheck shell=bash
# How the tycoon command starts, in a checkout and in a package alike.

# Installs what a command that runs VMs lacks. Usage: equip_host PACKAGES_SCRIPT [ARGUMENT...]
equip_host() {
    if [[ $EUID == 0 && -z ${TYCOON_NO_INSTALL:-} && ${0##*/} != q@(sub|stat|del) &&
        "${2:-} ${3:-}" =~ ^(demo\ |up\ |serve\ auctioneer$) && ! " $* " =~ \ (-h|--help)\  ]]; then
        "$1" host
    fi
}

# Becomes the JVM. Usage: launch LAUNCHER JAR ARCHIVE DOCS_DIRECTORY [ARGUMENT...]
launch() {
    local jar=$2 archive=$3 java=${JAVA_HOME:+$JAVA_HOME/bin/}java chosen
    local options=(-XX:-UsePerfData -Xlog:disable -Dtycoon.launcher="$1" -Dtycoon.docs="$4" -Dtycoon.typed="$0")
    shift 4

    if ! command -v "$java" >/dev/null; then
        printf 'tycoon: cannot find %s\n  %s\n' "$java" "Install Java 17 or later, or point JAVA_HOME at it." >&2
        exit 1
    fi
    # A link by one of these names stands in for the PBS command.
    if [[ ${0##*/} == q@(sub|stat|del) ]]; then
        set -- "${0##*/}" "$@"
    fi
    # The JVM decodes arguments and file names by the locale, and the C locale would mangle all but ASCII.
    if [[ ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} =~ ^(C|POSIX)$ ]]; then
        export LC_ALL=C.UTF-8
    fi
    # Naming one that is missing would turn off the JVM's own as well.
    if [[ -e $archive ]]; then
        options+=(-XX:SharedArchiveFile="$archive")
    fi
    if [[ ${TYCOON_CONNECT_SECONDS:-} =~ ^[1-9][0-9]{0,2}$ ]]; then
        options+=(-Dtycoon.connectSeconds="$TYCOON_CONNECT_SECONDS")
    elif [[ -n ${TYCOON_CONNECT_SECONDS:-} ]]; then
        echo "tycoon: TYCOON_CONNECT_SECONDS must be a whole number from 1 to 999" >&2
        exit 2
    fi

    if [[ ${1:-} =~ ^(serve|ui)$ ]]; then
        read -ra chosen <<<"${TYCOON_JAVA_OPTIONS:-}"
        options+=(-XX:+UseSerialGC -Xms32m)
        # A busy bank makes garbage so quickly that a small heap is collected whole again and again.
        if [[ ${2:-} == bank && ${chosen[*]} != *-Xmx* ]]; then
            options+=(-Xms192m)
        # An auctioneer does little and shares its cores with the tenants, so the optimising compiler costs more than it saves.
        elif [[ ${2:-} == auctioneer ]]; then
            options+=(-XX:TieredStopAtLevel=1)
        fi
        exec "$java" "${options[@]}" "${chosen[@]}" -jar "$jar" "$@"
    fi
    # Any other command is over before the optimising compiler would pay. Only G1 maps the archive's ready-made objects, and
    # mapping it at its own address spares fixing its pointers.
    options+=(-XX:TieredStopAtLevel=1 -XX:+UseG1GC -XX:+UnlockDiagnosticVMOptions -XX:ArchiveRelocationMode=0)
    # One kind of key share is one key less to make, and this cipher needs none of that compiler's AES instructions. An
    # admin's command may also reach PostgreSQL, which need accept neither.
    if [[ ${1:-} != admin ]]; then
        options+=(-Djdk.tls.namedGroups=x25519 -Djdk.tls.client.cipherSuites=TLS_CHACHA20_POLY1305_SHA256)
    fi
    exec "$java" "${options[@]}" -cp "$jar" tycoon.ops.Main "$@"
}

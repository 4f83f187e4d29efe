package tycoon.agent;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import tycoon.protocol.Failure;
import tycoon.protocol.JsonFile;
import tycoon.protocol.Name;
import tycoon.protocol.Peer;
import tycoon.protocol.json.Json;
import tycoon.security.Digest;
import tycoon.security.Envelope;
import tycoon.security.VerifyingKey;

/**
 * What was last verified of each host that the user has dealt with. Each has a file of its own, so that a command for
 * one host reads no more in a market of ten thousand than in a market of one.
 */
final class HostCache {
    private static final int VERSION = 1;

    /**
     * One host.
     *
     * @param tenant whether the user had an account there when last heard
     * @param advertised the time of the advertisement that this is from
     * @param certificate the hash of that advertisement's certificate, with the bank's signature
     */
    record Site(
            int version,
            Peer peer,
            VerifyingKey key,
            boolean tenant,
            Optional<Instant> advertised,
            Optional<Digest> certificate) {}

    private final Path directory;

    HostCache(Path home) {
        this.directory = home.resolve("hosts");
    }

    /** A file that cannot be read counts as missing, since the host can be looked up again. */
    Optional<Site> get(Name host) {
        try {
            return file(host).read();
        } catch (Failure e) {
            return Optional.empty();
        }
    }

    /** Where the host is by its newest word, so that an old advertisement cannot lead the user back to an old place. */
    Site remember(LiveHost host) {
        Optional<Site> known = get(host.name());
        Instant time = host.advertisement().time();
        Site site = new Site(
                VERSION,
                host.advertisement().peer(),
                host.key(),
                known.isPresent() && known.get().tenant(),
                Optional.of(time),
                Optional.of(hash(host.advertisement().certificate())));
        if (known.isPresent()) {
            Site held = known.get();
            boolean older = held.advertised().filter(time::isBefore).isPresent();
            boolean unmoved =
                    held.peer().equals(site.peer()) && held.certificate().equals(site.certificate());
            // A new time alone is worth a write only where the user has an account, not for every host in the market.
            if (older || held.equals(site) || (unmoved && !held.tenant())) {
                return held;
            }
        }
        file(host.name()).write(site);
        return site;
    }

    /** Whether this very certificate has passed the check of the bank's signature. */
    boolean hasChecked(Name host, Envelope certificate) {
        return get(host)
                .flatMap(Site::certificate)
                .filter(hash(certificate)::equals)
                .isPresent();
    }

    private static Digest hash(Envelope certificate) {
        return Digest.of(Json.write(certificate));
    }

    void setTenant(Site site, boolean tenant) {
        if (site.tenant() != tenant) {
            file(site.peer().name())
                    .write(new Site(VERSION, site.peer(), site.key(), tenant, site.advertised(), site.certificate()));
        }
    }

    /** The hosts where the user has an account, as far as is known. */
    List<Name> tenancies() {
        return JsonFiles.stems(directory, "[a-z0-9][a-z0-9_-]{0,31}").stream()
                .map(Name::new)
                .filter(host -> get(host).filter(Site::tenant).isPresent())
                .toList();
    }

    private JsonFile<Site> file(Name host) {
        return new JsonFile<>(JsonFiles.path(directory, host.text()), Site.class, VERSION);
    }
}

package tycoon.service;

import java.nio.file.Path;
import tycoon.security.Envelope;

/**
 * Leave to open a tunnel.
 *
 * @param answer what to tell the caller first
 * @param socket the Unix socket at the tunnel's far end
 */
public record Passage(Envelope answer, Path socket) {}

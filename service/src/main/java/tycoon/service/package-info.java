/**
 * What all servers share. {@link tycoon.service.Routes} authenticates and dispatches signed requests with no network in
 * sight, and {@link tycoon.service.Server} puts it on HTTPS. Handlers are called on an event loop, so they must hand
 * whatever blocks to a thread of their own.
 */
@NullMarked
package tycoon.service;

import org.jspecify.annotations.NullMarked;

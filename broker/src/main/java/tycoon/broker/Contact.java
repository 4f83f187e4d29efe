package tycoon.broker;

import java.util.Optional;
import tycoon.protocol.host.AccountStatus;

/**
 * What a VM's host last said, and whether it has failed to answer since.
 */
record Contact(Optional<AccountStatus> account, Optional<Trouble> silence) {
    static final Contact NONE = new Contact(Optional.empty(), Optional.empty());
}

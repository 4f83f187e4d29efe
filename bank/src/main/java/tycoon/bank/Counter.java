package tycoon.bank;

import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.jdbi.v3.core.Handle;
import tycoon.service.Call;

/** Passes a member's request to the writer or the reader, if the member's key still stands. */
record Counter(Writer writer, Reader reader) {
    <A> CompletableFuture<A> once(Call<?, A> call, Function<Transaction, A> decision) {
        return writer.submit(change -> change.once(call, () -> decision.apply(change)));
    }

    <A> CompletableFuture<A> read(Call<?, A> call, Function<Handle, A> query) {
        return reader.submit(sql -> {
            new Members(sql).require(call.sender());
            return query.apply(sql);
        });
    }
}

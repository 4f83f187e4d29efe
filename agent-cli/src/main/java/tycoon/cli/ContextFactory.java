package tycoon.cli;

import java.lang.reflect.Constructor;
import picocli.CommandLine;

/** Makes commands, mixins and converters for picocli, giving the context to those whose constructor takes it. */
final class ContextFactory implements CommandLine.IFactory {
    private final Context context;

    ContextFactory(Context context) {
        this.context = context;
    }

    @Override
    public <K> K create(Class<K> type) throws Exception {
        for (Constructor<?> constructor : type.getDeclaredConstructors()) {
            if (constructor.getParameterCount() == 1 && constructor.getParameterTypes()[0] == Context.class) {
                constructor.setAccessible(true);
                return type.cast(constructor.newInstance(context));
            }
        }
        return CommandLine.defaultFactory().create(type);
    }
}

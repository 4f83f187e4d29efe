package tycoon.protocol.json;

import static org.assertj.core.api.Assertions.assertThat;

import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.PathItem;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.parser.OpenAPIV3Parser;
import io.swagger.v3.parser.core.models.ParseOptions;
import io.swagger.v3.parser.core.models.SwaggerParseResult;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import tycoon.protocol.Certificate;
import tycoon.protocol.Operation;
import tycoon.protocol.Problem;
import tycoon.protocol.Request;
import tycoon.protocol.bank.BankApi;
import tycoon.protocol.bank.BlockHeader;
import tycoon.protocol.bank.CustodyApi;
import tycoon.protocol.bank.EconomyApi;
import tycoon.protocol.bank.Invite;
import tycoon.protocol.broker.BrokerApi;
import tycoon.protocol.broker.QueueApi;
import tycoon.protocol.broker.Token;
import tycoon.protocol.host.HostApi;
import tycoon.protocol.sls.Advertisement;
import tycoon.protocol.sls.SlsApi;

/** Holds docs/openapi.yaml to the code. Descriptions are free; a failure prints the lines that the file should have. */
class OpenApiTest {
    private static final Map<Class<?>, String> APIS = Map.of(
            BankApi.class,
            "bank",
            EconomyApi.class,
            "bank",
            CustodyApi.class,
            "bank",
            SlsApi.class,
            "sls",
            HostApi.class,
            "host",
            BrokerApi.class,
            "broker",
            QueueApi.class,
            "broker");

    /** What travels inside an envelope, a receipt, an invite or a refusal, where no operation's types lead to it. */
    private static final List<Class<?>> PAYLOADS = List.of(
            Request.class,
            Certificate.class,
            BlockHeader.class,
            Advertisement.class,
            HostApi.VmKey.class,
            Invite.class,
            Token.Terms.class,
            Problem.class);

    private static SwaggerParseResult parsed;

    private final CodeSchemas schemas = new CodeSchemas();

    @BeforeAll
    static void parse() throws IOException {
        String yaml = Files.readString(Path.of(System.getProperty("tycoon.checkout"), "docs", "openapi.yaml"));
        parsed = new OpenAPIV3Parser().readContents(yaml, null, new ParseOptions());
    }

    @Test
    void theFileIsValidOpenApi() {
        assertThat(parsed.getMessages()).isEmpty();
    }

    @Test
    void itHasEveryOperationAndNoOther() throws IllegalAccessException {
        Map<String, String> described = new TreeMap<>();
        parsed.getOpenAPI().getPaths().forEach((path, item) -> described.put(path, render(item)));

        assertSame(operationsInCode(), described);
    }

    @Test
    void itHasEveryFieldAndEnumValueAndNoOther() throws IllegalAccessException {
        operationsInCode();
        PAYLOADS.forEach(schemas::use);
        OpenAPI api = parsed.getOpenAPI();
        Map<String, String> described = new TreeMap<>();
        api.getComponents().getSchemas().forEach((name, schema) -> described.put(name, define(schema)));

        assertSame(schemas.yaml(), described);
    }

    private static void assertSame(Map<String, String> code, Map<String, String> file) {
        StringBuilder edits = new StringBuilder();
        code.forEach((name, yaml) -> {
            if (!yaml.equals(file.get(name))) {
                edits.append(name).append(":\n").append(yaml.indent(2));
            }
        });
        file.keySet().stream()
                .filter(name -> !code.containsKey(name))
                .forEach(name -> edits.append("# remove " + name + "\n"));
        assertThat(edits.toString())
                .withFailMessage(
                        () -> "docs/openapi.yaml differs from the code. Descriptions aside, it needs:\n" + edits)
                .isEmpty();
    }

    private Map<String, String> operationsInCode() throws IllegalAccessException {
        Map<String, String> operations = new TreeMap<>();
        for (Map.Entry<Class<?>, String> api : APIS.entrySet()) {
            for (Field field : api.getKey().getFields()) {
                if (field.get(null) instanceof Operation<?, ?> operation) {
                    assertThat(operations.put(operation.path(), render(api.getValue(), operation)))
                            .as("a second %s", operation.path())
                            .isNull();
                }
            }
        }
        return operations;
    }

    private String render(String tag, Operation<?, ?> operation) {
        boolean streamed = operation.equals(HostApi.SSH) || operation.equals(BrokerApi.DOWNLOAD);
        return render(
                streamed ? "get" : operation.equals(BrokerApi.UPLOAD) ? "put" : "post",
                List.of(tag),
                new TreeSet<>(operation.callers()),
                schemas.use(operation.request()),
                streamed ? null : schemas.use(operation.answer()));
    }

    private static String render(PathItem item) {
        return item.readOperationsMap().entrySet().stream()
                .map(method -> {
                    var operation = method.getValue();
                    var success = operation.getResponses().get("200");
                    Map<String, Object> extensions = operation.getExtensions();
                    return render(
                            method.getKey().name().toLowerCase(Locale.ROOT),
                            operation.getTags(),
                            extensions.get("x-roles"),
                            "{$ref: '" + ((Map<?, ?>) extensions.get("x-body")).get("$ref") + "'}",
                            success == null || success.getContent().get("application/json") == null
                                    ? null
                                    : use(success.getContent()));
                })
                .collect(Collectors.joining("\n"));
    }

    private static String render(String method, List<String> tags, Object roles, String body, @Nullable String answer) {
        String head = method + ":\n  tags: " + tags + "\n  x-roles: " + roles + "\n  x-body: " + body;
        return answer == null
                ? head
                : head + "\n  responses:\n    '200':\n      content: {application/json: {schema: " + answer + "}}";
    }

    private static String define(Schema<?> schema) {
        if (schema.getEnum() != null) {
            return "type: " + schema.getType() + "\nenum: " + schema.getEnum();
        }
        Map<String, String> properties = new LinkedHashMap<>();
        if (schema.getProperties() != null) {
            schema.getProperties().forEach((name, property) -> properties.put(name, use(property)));
        }
        return CodeSchemas.object(
                schema.getType(), Objects.requireNonNullElse(schema.getRequired(), List.of()), properties);
    }

    private static String use(Content content) {
        return use(content.get("application/json").getSchema());
    }

    private static String use(Schema<?> schema) {
        if (schema.get$ref() != null) {
            return "{$ref: '" + schema.get$ref() + "'}";
        }
        return "{type: " + schema.getType()
                + (schema.getFormat() == null ? "" : ", format: " + schema.getFormat())
                + (schema.getItems() == null ? "" : ", items: " + use(schema.getItems()))
                + "}";
    }
}

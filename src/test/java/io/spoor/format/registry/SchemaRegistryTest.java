package io.spoor.format.registry;

import static io.spoor.format.registry.RegistryStub.avro;
import static io.spoor.format.registry.RegistryStub.framed;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.google.protobuf.ByteString;
import com.google.protobuf.CodedOutputStream;
import com.google.protobuf.DoubleValue;
import com.google.protobuf.Timestamp;
import io.spoor.config.ConfigException;
import io.spoor.config.Settings;
import io.spoor.format.BadRecordException;
import io.spoor.format.file.SampleFiles;
import io.spoor.format.mapping.InputSettings;
import io.spoor.format.message.Messages;
import io.spoor.format.message.RecordDecoder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecordBuilder;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("system")
class SchemaRegistryTest {
  private static final String POINT =
      """
      {"type": "record", "name": "Point", "namespace": "geo", "fields": [
        {"name": "lat", "type": {"type": "bytes", "logicalType": "decimal", "precision": 9, "scale": 6}},
        {"name": "lon", "type": "float"}]}""";
  private static final String FIX =
      """
      {"type": "record", "name": "Fix", "fields": [
        {"name": "id", "type": "string"},
        {"name": "time", "type": {"type": "long", "logicalType": "timestamp-micros"}},
        {"name": "position", "type": ["null", "geo.Point"]},
        {"name": "speed", "type": ["null", "int", "double"]},
        {"name": "kind", "type": {"type": "enum", "name": "Kind", "symbols": ["BUS", "TRAM"]}},
        {"name": "tags", "type": {"type": "map", "values": {"type": "array", "items": "boolean"}}}]}""";
  private static final String PROTO =
      """
      syntax = "proto3";
      package fleet;
      import "google/protobuf/timestamp.proto";
      import "google/protobuf/wrappers.proto";
      import "google/type/latlng.proto";
      import "confluent/meta.proto";
      import "common/kind.proto";
      option java_package = "com.example";
      enum Unused { NONE = 0; }
      message Other { string name = 1; }
      message Outer {
        map<string, int32> counts = 1;
        message Fix {
          uint64 imei = 1 [(confluent.field_meta) = {doc: "The device"}];
          google.protobuf.Timestamp time = 2;
          google.type.LatLng position = 3;
          optional double speed = 4;
          optional double course = 5;
          google.protobuf.DoubleValue sigma = 6;
          common.Kind kind = 7;
          oneof source { string driver = 8; sint32 depot = 9; }
          repeated int32 doors = 10;
          map<string, string> tags = 11;
        }
      }""";

  private RegistryStub stub;
  private SchemaRegistry registry;

  @BeforeEach
  void start() throws IOException {
    stub = new RegistryStub();
    registry = new SchemaRegistry(settings("url=" + stub.url() + "/"));
  }

  @AfterEach
  void stop() {
    stub.close();
  }

  private static RegistrySettings settings(String... keys) {
    String[] overrides =
        List.of(keys).stream().map(key -> "kafka.schema-registry." + key).toArray(String[]::new);
    return Settings.parse("", overrides).kafka().schemaRegistry();
  }

  private static void until(Callable<Boolean> condition) {
    await().pollInterval(Duration.ofMillis(2)).atMost(Duration.ofSeconds(60)).until(condition);
  }

  /** The JSON, with single quotes. */
  private String json(byte[] framed) throws BadRecordException {
    until(() -> registry.isReady(framed));
    return new String(registry.toJson(framed), UTF_8).replace('"', '\'');
  }

  private byte[] avroFix() throws IOException {
    stub.registerSubject("geo.Point", "AVRO", POINT);
    stub.register(1, "AVRO", FIX, "geo.Point");
    Schema.Parser parser = new Schema.Parser();
    Schema point = parser.parse(POINT);
    Schema fix = parser.parse(FIX);
    Object position =
        new GenericRecordBuilder(point)
            .set("lat", ByteBuffer.wrap(BigInteger.valueOf(-33_856_784).toByteArray()))
            .set("lon", 151.25f)
            .build();
    Object record =
        new GenericRecordBuilder(fix)
            .set("id", "bus1")
            .set("time", 1_700_000_000_000_001L)
            .set("position", position)
            .set("speed", 2.5)
            .set("kind", new GenericData.EnumSymbol(fix.getField("kind").schema(), "TRAM"))
            .set("tags", Map.of("doors", List.of(true, false)))
            .build();
    return framed(1, avro(fix, record));
  }

  @Test
  void avroIsReadWithItsReferencesUnionsAndLogicalTypes() throws Exception {
    assertThat(json(avroFix()))
        .isEqualTo(
            "{'id':'bus1','time':'2023-11-14T22:13:20.000001Z','position':{'lat':-33.856784,"
                + "'lon':151.25},'speed':2.5,'kind':'TRAM','tags':{'doors':[true,false]}}");
  }

  @Test
  void eachRecordIsReadWithTheSchemaThatWroteIt() throws Exception {
    String evolved =
        """
        {"type": "record", "name": "Fix", "fields": [
          {"name": "date", "type": {"type": "int", "logicalType": "date"}},
          {"name": "time", "type": {"type": "int", "logicalType": "time-millis"}},
          {"name": "sent", "type": {"type": "long", "logicalType": "local-timestamp-millis"}},
          {"name": "id", "type": ["null", "long"], "default": null}]}""";
    stub.register(2, "AVRO", evolved);
    Schema schema = new Schema.Parser().parse(evolved);
    Object record =
        new GenericRecordBuilder(schema).set("date", 1).set("time", 61_500).set("sent", 0L).build();
    byte[] older = avroFix();
    for (int round = 0; round < 2; round++) {
      assertThat(json(older)).startsWith("{'id':'bus1'");
      assertThat(json(framed(2, avro(schema, record))))
          .isEqualTo(
              "{'date':'1970-01-02','time':'00:01:01.5','sent':'1970-01-01T00:00:00','id':null}");
    }
    assertThat(stub.requests).as("two schemas and one reference, once each").hasValue(3);
  }

  private byte[] protobufFix() throws IOException {
    stub.registerSubject(
        "common/kind.proto",
        "PROTOBUF",
        "syntax = 'proto3'; package common; enum Kind { BUS = 0; TRAM = 1; }");
    stub.register(3, "PROTOBUF", PROTO, "common/kind.proto");
    ByteArrayOutputStream position = new ByteArrayOutputStream();
    CodedOutputStream out = CodedOutputStream.newInstance(position);
    out.writeDouble(1, 51.5); // The longitude is zero, so proto3 leaves it out.
    out.flush();
    ByteArrayOutputStream message = new ByteArrayOutputStream();
    out = CodedOutputStream.newInstance(message);
    out.writeUInt64(1, -1L);
    out.writeMessage(2, Timestamp.newBuilder().setSeconds(1_700_000_000).setNanos(5000).build());
    out.writeBytes(3, ByteString.copyFrom(position.toByteArray()));
    out.writeDouble(4, 0);
    out.writeMessage(6, DoubleValue.of(4.5));
    out.writeEnum(7, 1);
    out.writeSInt32(9, -7);
    out.writeByteArray(10, new byte[] {1, 2});
    out.writeByteArray(11, new byte[] {10, 1, 'a', 18, 1, 'b'});
    out.writeString(99, "from a later schema");
    out.flush();
    // Two indexes, 1 and 0, as zigzag varints: Outer, and Fix within it.
    return framed(3, new byte[] {4, 2, 0}, message.toByteArray());
  }

  @Test
  void protobufIsReadByItsMessageIndexesWithImportsAndWellKnownTypes() throws Exception {
    assertThat(json(protobufFix()))
        .isEqualTo(
            "{'depot':-7,'imei':18446744073709551615,'time':'2023-11-14T22:13:20.000005Z',"
                + "'position':{'latitude':51.5,'longitude':0.0},'speed':0.0,'sigma':4.5,"
                + "'kind':'TRAM','doors':[1,2],'tags':{'a':'b'}}");
    assertThat(json(framed(3, new byte[] {0, 10, 1, 'n'}))).isEqualTo("{'name':'n'}");
    assertThatThrownBy(() -> json(framed(3, new byte[] {2, 4}))).hasMessageContaining("index 2");
  }

  @Test
  void jsonSchemaNeedsOnlyItsHeaderRemoved() throws Exception {
    stub.register(4, "JSON", "{}");
    assertThat(json(framed(4, "{\"x\":1}".getBytes(UTF_8)))).isEqualTo("{'x':1}");
  }

  @Test
  void framedKeysAreToldFromLongsThatLookLikeThem() throws Exception {
    stub.register(4, "JSON", "{}");
    stub.register(5, "AVRO", "\"string\"");
    RecordDecoder decoder = new RecordDecoder(InputSettings.DEFAULT, registry);
    byte[] value = framed(4, "{\"x\":1,\"y\":2}".getBytes(UTF_8));
    Schema string = Schema.create(Schema.Type.STRING);
    Map<String, byte[]> keys =
        Map.of(
            "bus1", framed(5, avro(string, "bus1")),
            "ab", framed(5, avro(string, "ab")),
            "9", ByteBuffer.allocate(8).putLong(9).array(),
            "235000000", ByteBuffer.allocate(8).putLong(235_000_000).array());
    keys.forEach(
        (id, key) -> {
          until(() -> decoder.isReady(key, value));
          assertThat(SampleFiles.observation(Messages.decodeOne(decoder, key, value, 0)).id())
              .isEqualTo(id);
        });
  }

  @Test
  void anUnknownOrUnreadableSchemaIsARejection() {
    stub.register(6, "PROTOBUF", "message {");
    assertThatThrownBy(() -> json(framed(77))).hasMessageContaining("no schema with id 77");
    assertThatThrownBy(() -> json(framed(6))).hasMessageContaining("cannot read schema 6");
  }

  @ParameterizedTest
  @ValueSource(ints = {404, 503})
  void withoutARealAnswerARecordWaits(int status) throws Exception {
    byte[] fix = avroFix();
    stub.outage = status;
    until(
        () -> {
          assertThat(registry.isReady(fix)).isFalse();
          return stub.requests.get() >= 2;
        });
    stub.outage = 0;
    assertThat(json(fix)).contains("bus1");
  }

  @Test
  void aFewBytesCannotClaimMuchTimeOrMemory() {
    stub.register(7, "AVRO", "{\"type\": \"array\", \"items\": \"null\"}");
    stub.register(8, "AVRO", "\"string\"");
    stub.register(
        9,
        "AVRO",
        "{\"type\": \"record\", \"name\": \"R\", \"fields\": [{\"name\": \"r\", \"type\": \"R\"}]}");
    byte[] billion = {(byte) 0x80, (byte) 0x80, (byte) 0x80, (byte) 0x80, 0x08};
    assertThatThrownBy(() -> json(framed(7, billion))).hasMessageContaining("1 MiB");
    assertThatThrownBy(() -> json(framed(8, billion))).hasMessageContaining("past its end");
    assertThatThrownBy(() -> json(framed(9))).hasMessageContaining("nesting depth");
  }

  @Test
  void damagedRecordsAreRejectedOrReadButNeverThrow() throws Exception {
    Random random = new Random(1);
    for (byte[] whole : List.of(avroFix(), protobufFix())) {
      json(whole);
      int rejected = 0;
      for (int trial = 0; trial < 2000; trial++) {
        byte[] damaged = whole.clone();
        for (int flips = 0; flips < 3; flips++) {
          damaged[5 + random.nextInt(whole.length - 5)] = (byte) random.nextInt();
        }
        try {
          registry.toJson(damaged);
        } catch (BadRecordException e) {
          rejected++;
        }
      }
      assertThat(rejected).isBetween(200, 1999);
    }
  }

  @Test
  void tlsAndBasicAuthenticationWorkAndTheirFailuresNameTheKey(@TempDir Path directory)
      throws Exception {
    Path keys = directory.resolve("keys.p12");
    String keytool = Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
    String options =
        " -genkeypair -keyalg EC -alias r -dname CN=r -ext san=ip:127.0.0.1 -storepass secret";
    ProcessBuilder generate = new ProcessBuilder((keytool + options).split(" "));
    generate.command().addAll(List.of("-keystore", keys.toString()));
    assertThat(generate.start().waitFor()).isZero();
    KeyStore store = KeyStore.getInstance(keys.toFile(), "secret".toCharArray());
    KeyManagerFactory managers = KeyManagerFactory.getInstance("PKIX");
    managers.init(store, "secret".toCharArray());
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(managers.getKeyManagers(), null, null);
    Path pem =
        Files.writeString(
            directory.resolve("ca.pem"),
            "-----BEGIN CERTIFICATE-----\n%s\n-----END CERTIFICATE-----\n"
                .formatted(
                    Base64.getMimeEncoder()
                        .encodeToString(store.getCertificate("r").getEncoded())));

    try (RegistryStub secure = new RegistryStub(tls)) {
      secure.register(1, "JSON", "{}");
      secure.authorization = "Basic c3Bvb3I6cHc=";
      String url = "url=" + secure.url();
      String trust = "ca-certificate=" + pem;
      assertThatThrownBy(() -> new RegistryClient(settings(url)).fetch(1))
          .hasMessageContaining("kafka.schema-registry.ca-certificate");
      assertThatThrownBy(() -> new RegistryClient(settings(url, trust)).fetch(1))
          .hasMessageContaining("kafka.schema-registry.username");
      RegistrySettings right = settings(url, trust, "username=spoor", "password=pw");
      assertThat(new RegistryClient(right).fetch(1).type()).isEqualTo("JSON");
      assertThat(right.toString()).doesNotContain("pw");
    }
  }

  @Test
  void badSettingsNameTheirKeyAndNoSecret() {
    assertThatThrownBy(() -> settings("url=http://me:secret@localhost"))
        .isInstanceOf(ConfigException.class)
        .hasMessageContaining("kafka.schema-registry.url")
        .hasMessageNotContaining("secret");
    assertThatThrownBy(() -> settings("url=localhost:8081")).hasMessageContaining("http://");
    assertThatThrownBy(() -> settings("url=http://localhost", "password=x"))
        .hasMessageContaining("username");
    assertThatThrownBy(() -> settings("url=https://localhost", "ca-certificate=pom.xml"))
        .hasMessageContaining("PEM");
  }
}

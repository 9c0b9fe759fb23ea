package io.spoor.shipping;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** The Java blocks of one page of the docs. Each is a whole class, and may use the others. */
record Examples(Map<String, String> sources) {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^ *```java\\R(.*?)^ *```");
  private static final Pattern TYPE =
      Pattern.compile("(?m)^ *(?:public )?(?:final )?(?:class|record|interface|enum) (\\w+)");

  static Examples of(Path page) throws IOException {
    Map<String, String> sources = new LinkedHashMap<>();
    for (Matcher block = BLOCK.matcher(Files.readString(page)); block.find(); ) {
      Matcher type = TYPE.matcher(block.group(1));
      assertThat(type.find()).as("a whole class in %s:%n%s", page, block.group(1)).isTrue();
      assertThat(sources.put(type.group(1), block.group(1))).as("a name used twice").isNull();
    }
    return new Examples(sources);
  }

  List<File> writeTo(Path directory) throws IOException {
    Files.createDirectories(directory);
    List<File> files = new ArrayList<>();
    for (var source : sources.entrySet()) {
      Path file = directory.resolve(source.getKey() + ".java");
      files.add(Files.writeString(file, source.getValue()).toFile());
    }
    return files;
  }

  void compileTo(Path directory) throws IOException {
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    StringWriter messages = new StringWriter();
    List<String> options =
        List.of(
            "-proc:none", "-d", directory.toString(), "-cp", System.getProperty("java.class.path"));
    try (StandardJavaFileManager files = javac.getStandardFileManager(null, null, null)) {
      var units = files.getJavaFileObjectsFromFiles(writeTo(directory));
      assertThat(javac.getTask(messages, files, null, options, null, units).call())
          .as("%s", messages)
          .isTrue();
    }
  }
}

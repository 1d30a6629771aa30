package org.rdfgit.internal.ops.ingest;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rdfgit.Import;
import org.rdfgit.Listener;
import org.rdfgit.RdfGitException;

/** Tables of versions as spreadsheets save them. */
class ManifestTest {
  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  @BeforeEach
  void writeDump() throws IOException {
    Files.writeString(Files.createDirectory(folder.resolve("in")).resolve("b.nt"), "");
    Files.writeString(folder.resolve("a.nt"), "");
  }

  private String relative(String message) {
    return message.replace(folder + File.separator, "");
  }

  private List<Import> read(String name, String text, Charset charset) {
    Path table = Uncheck.get(() -> Files.writeString(folder.resolve(name), text, charset));
    return Import.manifest(
        table,
        new Listener() {
          @Override
          public void warning(String message) {
            warnings.add(relative(message));
          }
        });
  }

  private List<Import> read(String text) {
    return read("m.csv", text, UTF_8);
  }

  private String refusal(Runnable reading) {
    RdfGitException error = assertThrows(RdfGitException.class, reading::run);
    assertThat(error.kind()).isEqualTo(RdfGitException.Kind.BAD_INPUT);
    return relative(error.getMessage()) + " " + String.join(" ", error.hints());
  }

  /** Reads a column whose cells are given with {@code &} between them. */
  private String dates(String header, String cells) {
    String rows =
        Stream.of(cells.split(" & "))
            .map(cell -> "a.nt\t" + cell + "\n")
            .collect(Collectors.joining());
    return read("file\t" + header + "\n" + rows).stream()
        .map(version -> version.details().date().orElseThrow().toString().replace("T00:00Z", ""))
        .collect(Collectors.joining(" & "));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"Teas\" releases, by year\n\nFile,Message\na.nt,\"One, two\"",
        "Teas;;\r\n;;\r\nfile;message;\r\na.nt;One, two;\r\n;;\r\n;;\r\n",
        "\uFEFFsep=;\r\nfile;message;notes, remarks\r\na.nt;One, two;\r\n",
        "\"sep=|\"\nfile|message\na.nt|One, two\n",
        "sep=:\nfile:message\na.nt:One, two\n",
        "File,releases.xlsx\rfile,message\ra.nt,\"One, two\"\r",
        "Table 1\n\tfile\u00a0\t\tmessage\n\ta.nt\t\tOne, two\n",
        "\"Notes\n(ours)\",file,message\n,a.nt,\"One, two\"\n",
        "file, message\na.nt, \"One, two\"\n"
      })
  void theHeaderIsFoundWhateverStandsAroundIt(String text) {
    assertThat(read(text))
        .singleElement()
        .satisfies(
            version -> {
              assertThat(version.file()).contains(folder.resolve("a.nt"));
              assertThat(version.details().message()).contains("One, two");
            });
  }

  @Test
  void whatIsPassedOverIsSaid() {
    assertThat(read("Teas,,,\nBy Ann,,,\n,,,\nNo,file,Released,,\n1,in\\b.nt,2020,x,\n2,,,,\n"))
        .extracting(version -> version.file().orElseThrow())
        .containsExactly(folder.resolve("in/b.nt"));
    assertThat(warnings)
        .containsExactly(
            "m.csv:1: passed over 'Teas' and 1 more line above the header in line 4",
            "m.csv:4: passed over the columns 'No', 'Released', number 4 (no name); only these are read: file, date, author, message, tag, source",
            "m.csv:6: passed over this row, which has nothing in the columns that are read");
  }

  @Test
  void emptyRowsAndColumnsNeedNoWord() {
    assertThat(read("m.txt", "sep=\t\n\nfile\tdate\t\t\na.nt\t2020-03-05\t\t\n\t\t\t\n", UTF_16))
        .hasSize(1);
    assertThat(warnings).isEmpty();
  }

  @Test
  void anErrorNamesTheLineOnWhichItsRowStarts() {
    assertThat(refusal(() -> read("Title\n\nfile,message\na.nt,\"1\n2\"\n\nc.nt,\"3\n4\"")))
        .startsWith("m.csv:7: there is no file 'c.nt'");
    assertThat(refusal(() -> read("Title\nfile,message\na.nt,\"open\n")))
        .startsWith("m.csv:3: this is not a CSV");
    assertThat(refusal(() -> read("file,message\na.nt,one, two\n")))
        .startsWith("m.csv:2: this row has more fields");
    assertThat(refusal(() -> read("name,date\na.nt,\n")))
        .startsWith("m.csv:1: there is no column named 'file'");
    assertThat(refusal(() -> read("m.csv", "file,author\na.nt,Zoë\n", ISO_8859_1)))
        .startsWith("m.csv:2:")
        .contains("CSV in UTF-8");
    assertThat(refusal(() -> read("m.xlsx", "PK\3\4ÿþ", ISO_8859_1)))
        .contains("workbook", "CSV in UTF-8");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      05.03.2020 & 25.04.2021              | 2020-03-05 & 2021-04-25
      3/5/2020 & 2020-12-01 & 4/25/2021    | 2020-03-05 & 2020-12-01 & 2021-04-25
      05-03-2020 & 25-04-2021              | 2020-03-05 & 2021-04-25
      01/01/2020 & 02/02/2021              | 2020-01-01 & 2021-02-02
      05/03/99 & 25/04/21                  | 1999-03-05 & 2021-04-25
      25/04/21 & 05/03/20                  | 2021-04-25 & 2020-03-05
      3/5/20 14:30 & 4/25/21 9:05          | 2020-03-05T14:30Z & 2021-04-25T09:05Z
      4/25/2021 12:00:30 AM & 3/5/2022 2 pm | 2021-04-25T00:00:30Z & 2022-03-05T14:00Z
      Mar 5, 2020 at 12:30\u202fPM         | 2020-03-05T12:30Z
      Thursday, March 5, 2020 & 5th Sept 2020 | 2020-03-05 & 2020-09-05
      05-Mar-20 & 2020-Apr-06              | 2020-03-05 & 2020-04-06
      5. März 2020 & 5. Mrz 20 & 1er févr. 2021 | 2020-03-05 & 2020-03-05 & 2021-02-01
      5 de enero de 2020 & 5 марта 2020 г. | 2020-01-05 & 2020-03-05
      Thu 05/03/2020                       | 2020-03-05
      2020/3/5 & 2020. 3. 6. & 2020年3月7日 & 20200308 | 2020-03-05 & 2020-03-06 & 2020-03-07 & 2020-03-08
      2020-03-05 9:30 & 25.04.2021 10:00 GMT+2 | 2020-03-05T09:30Z & 2021-04-25T10:00+02:00
      25.04.2021 10:00:00 -0530            | 2021-04-25T10:00-05:30
      43895 & 43895.75 & 43895,604166667   | 2020-03-05 & 2020-03-05T18:00Z & 2020-03-05T14:30Z
      1583366400                           | 2020-03-05
      """)
  void datesThatHaveOneReadingAreRead(String cells, String expected) {
    assertThat(dates("Date", cells)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      01/01/2020 & 05/03/2020 | m.csv:3: '05/03/2020' is 2020-03-05 with the day first or 2020-05-03 with the month first
      05.03.2020              | Name the column 'date (day first)' or 'date (month first)', or write
      25.04.2021 & 05/03/2022 | m.csv:3: '05/03/2022' is
      20-03-15 & 21-04-25     | 2015-03-20 with the day first or 2020-03-15 with the year first
      20/03/25 & 21/04/05     | 2025-03-20 with the day first or 2020-03-25 with the year first
      25/04/2021 & 04/26/2021 | '04/26/2021' in line 3 cannot have the day first, and '25/04/2021' in line 2 cannot have the month first
      31/02/2020              | m.csv:2: cannot read the date '31/02/2020'
      2020                    | cannot read the date
      Mar-20                  | cannot read the date
      Fri 5 March 2020        | cannot read the date
      5 Jui 2020              | cannot read the date
      25/04/2021 13:00 PM     | cannot read the date
      25/04/2021 10:00 CET    | cannot read the date
      25/04/2021?             | cannot read the date
      25/04/1969              | m.csv:2: Git cannot store the date
      """)
  void otherDatesAreRefusedWithTheirLine(String cells, String expected) {
    assertThat(refusal(() -> dates("date", cells))).contains(expected);
  }

  @Test
  void theNameOfTheColumnMayGiveTheOrder() {
    assertThat(dates("date (day first)", "05/03/2020")).isEqualTo("2020-03-05");
    assertThat(dates("Date (MM/DD/YYYY)", "05/03/2020 & 2021-01-02"))
        .isEqualTo("2020-05-03 & 2021-01-02");
    assertThat(dates("date yy-mm-dd", "20-03-15")).isEqualTo("2020-03-15");
    assertThat(refusal(() -> dates("date (month first)", "25/04/2021")))
        .contains("m.csv:2: the dates are not as the column's name says");
  }

  @Test
  void aReadingByConventionIsSaidOnce() {
    dates("date", "43895 & 43896 & 4/25/21 & 4/26/21");
    assertThat(warnings)
        .containsExactly(
            "m.csv:2: '43895' is read as 2020-03-05; numbers count days as in a spreadsheet's 1900 date system",
            "m.csv:4: '4/25/21' is read as 2021-04-25; years of two digits count from 1970 to 2069");
  }
}

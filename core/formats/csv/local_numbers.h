// Numbers as spreadsheets write them: with a decimal point or comma, and
// perhaps with the thousands set apart.

#ifndef LEEWAY_CORE_FORMATS_CSV_LOCAL_NUMBERS_H_
#define LEEWAY_CORE_FORMATS_CSV_LOCAL_NUMBERS_H_

#include <string>
#include <string_view>

namespace leeway::formats {

// What the marks in a number mean; 0 where it has no such mark.
struct NumberMarks {
  char decimal = 0;
  // A space stands for every kind of space.
  char group = 0;
  // The one mark of a number such as 1,000 or 1.234, which could be either.
  char doubtful = 0;
};

// All zero for text that is no well-formed number in any convention.
NumberMarks FindMarks(std::string_view text);

// `text` with a decimal point and without group marks.
std::string WithoutMarks(std::string_view text, const NumberMarks& marks);

// What the clear numbers of a table say about its doubtful ones.
class MarkEvidence {
 public:
  enum class Verdict { kNone, kDecimal, kGroup, kUnclear };

  void Add(const NumberMarks& marks);
  Verdict Judge(char doubtful) const;

 private:
  struct Uses {
    bool decimal = false;
    bool group = false;
  };
  Uses point_;
  Uses comma_;
};

}  // namespace leeway::formats

#endif  // LEEWAY_CORE_FORMATS_CSV_LOCAL_NUMBERS_H_

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <map>

#include "core/range_allocator.hpp"
#include "core/table.hpp"

namespace kerare {
namespace {

using Rows = std::map<std::uint32_t, int>;

Rows rowsOf(const Table<int>& table) {
  Rows rows;
  table.forEach([&](std::uint32_t index, int row) { rows[index] = row; });
  return rows;
}

/// Adds, edits and removes at random, in the table and in a plain map, with values never used before.
void churn(Table<int>& table, Rows& rows, int& serial) {
  for (const unsigned step : *rc::gen::scale(3, rc::gen::arbitrary<std::vector<std::uint16_t>>())) {
    if (rows.empty() || step % 4 < 2) {
      RC_ASSERT(rows.emplace(table.add(serial), serial).second);
    } else if (const auto row = std::next(rows.begin(), static_cast<long>(step / 4 % rows.size())); step % 4 == 2) {
      row->second = table.edit(row->first) = serial;
    } else {
      table.remove(row->first);
      rows.erase(row);
    }
    ++serial;
  }
}

RC_GTEST_PROP(Table, CopiesGoTheirOwnWaysAndTheirChangesTurnOneIntoTheOther, ()) {
  int serial = 0;
  Table<int> table;
  Rows rows;
  churn(table, rows, serial);
  Table<int> copy = table;
  Rows copyRows = rows;
  churn(table, rows, serial);
  churn(copy, copyRows, serial);
  RC_ASSERT(rowsOf(table) == rows);
  RC_ASSERT(rowsOf(copy) == copyRows);
  RC_ASSERT(table.size() == rows.size());
  for (const std::uint32_t index : table.changesSince(copy)) {
    copyRows.erase(index);
    if (const int* row = table.find(index)) copyRows[index] = *row;
  }
  RC_ASSERT(copyRows == rows);
}

TEST(Table, ReportsOnlyWhatChangedAndTellsAReusedRowApart) {
  Table<int> table;
  for (int i = 0; i < 1000; ++i) table.add(i);
  const Table<int> before = table;
  EXPECT_TRUE(table.changesSince(before).empty());
  table.edit(700) = 1;
  table.remove(3);
  EXPECT_EQ(table.add(3), 3);
  EXPECT_EQ(table.changesSince(before), (std::vector<std::uint32_t>{3, 700}));
  EXPECT_EQ(table.identity(700), before.identity(700));
  EXPECT_NE(table.identity(3), before.identity(3));
}

RC_GTEST_PROP(RangeAllocator, RangesAreAlignedAndDisjointAndAllComeBack, (const std::vector<std::uint16_t>& steps)) {
  constexpr std::uint64_t total = 2000;
  RangeAllocator allocator(total);
  std::map<std::uint64_t, std::uint64_t> held;
  for (const std::uint64_t step : steps) {
    const std::uint64_t size = step % 200 + 1;
    const std::uint64_t alignment = 1U << step % 7;
    if (step % 3 == 0 && !held.empty()) {
      const auto range = held.extract(std::next(held.begin(), static_cast<long>(step % held.size())));
      allocator.release(range.key(), range.mapped());
    } else if (const auto offset = allocator.allocate(size, alignment)) {
      RC_ASSERT(*offset % alignment == 0U && *offset + size <= total);
      for (const auto& range : held) RC_ASSERT(range.first + range.second <= *offset || *offset + size <= range.first);
      held[*offset] = size;
    }
  }
  RC_ASSERT(allocator.unused() == held.empty());
  for (const auto& [offset, size] : held) allocator.release(offset, size);
  RC_ASSERT(allocator.allocate(total).has_value());
  RC_ASSERT(!allocator.allocate(1).has_value());
}

}  // namespace
}  // namespace kerare

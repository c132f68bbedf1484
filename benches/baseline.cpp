// A plain exhaustive search on one thread, which search.sh measures ours against.
// Usage: baseline HEIGHT M N
#include <algorithm>
#include <bitset>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <numeric>
#include <set>
#include <unordered_set>
#include <vector>
using namespace std;
using Int = long long;
using Set = vector<Int>;

inline bool is_square(Int v) {
  if (v < 0) return false;
  Int r = llround(sqrt((double)v));
  return r * r == v;
}

inline Int gcd_of_sums(const Set& a, const Set& b) {
  Int g = 0;
  for (Int x : a) for (Int y : b) g = gcd(g, x + y);
  return g;
}

inline pair<Set, Set> standard_form(Set a, Set b) {
  sort(a.begin(), a.end());
  sort(b.begin(), b.end());
  Int g = gcd_of_sums(a, b), low = b[0];
  for (Int& x : a) x = (x + low) / g;
  for (Int& y : b) y = (y - low) / g;
  return {a, b};
}

// Prints "SHAPE HEIGHT A B" the first time a class is seen.
inline void report(const Set& rows, const Set& columns) {
  static set<pair<Set, Set>> seen;
  auto form = standard_form(rows, columns), turned = standard_form(columns, rows);
  if (columns.size() > rows.size() || (columns.size() == rows.size() && turned < form)) form = turned;
  if (!seen.insert(form).second) return;
  auto& [a, b] = form;
  printf("%zux%zu %lld", a.size(), b.size(), llround(sqrt((double)(a.back() + b.back()))));
  for (const Set* side : {&a, &b})
    for (size_t i = 0; i < side->size(); i++) printf("%c%lld", i ? ',' : ' ', (*side)[i]);
  puts("");
  fflush(stdout);
}

const int MAX_COLUMNS = 1024;
using Mask = bitset<MAX_COLUMNS>;

Int height;
int min_columns, min_rows;
vector<int> least_prime;

// Writes the divisors of p*q that are at most `limit`.
int divisors(unsigned p, unsigned q, Int limit, Int* out) {
  int primes[40], powers[40], count = 0, n = 1;
  for (; p > 1 || q > 1; count++) {
    int f = primes[count] = min(least_prime[p], least_prime[q]);
    for (powers[count] = 0; least_prime[p] == f; p /= f) powers[count]++;
    for (; least_prime[q] == f; q /= f) powers[count]++;
  }
  out[0] = 1;
  while (count--)
    for (int e = 0, from = 0, to = n; e < powers[count]; e++, from = to, to = n)
      for (int j = from; j < to; j++) n += (out[n] = out[j] * primes[count]) <= limit;
  return n;
}

bool has_lower_row(const Set& columns, Int gap) {
  Int low = *min_element(columns.begin(), columns.end());
  for (Int z = 0; z * z < low + gap; z++)
    if (z * z != low && all_of(columns.begin(), columns.end(), [&](Int c) { return is_square(c + z * z - low); })) return true;
  return false;
}

// The two lowest rows are 0 and `gap`; y holds the k roots with y^2 + gap a square.
void anchor(Int gap, const int* y, int k) {
  if (k > MAX_COLUMNS) fputs("too many columns\n", stderr), exit(1);
  static Int small[1 << 16];
  static vector<pair<Int, Mask>> rows;
  rows.clear();
  double squares[MAX_COLUMNS];
  for (int i = 0; i < k; i++) squares[i] = (double)y[i] * y[i];
  int groups = min_columns - 1;  // any min_columns columns have two in one group
  for (int g = 0; g < groups; g++)
    for (int i = k * g / groups, end = k * (g + 1) / groups; i < end; i++)
      for (int j = i + 1; j < end; j++) {
        Int p = abs(y[j] - y[i]), q = y[j] + y[i], e = p * q, low = min(y[i], y[j]);
        for (int n = divisors(p, q, p - 1, small); n--;) {
          Int s = small[n];
          if (s * 2 * height < e) continue;
          Int t = e / s, z = (t - s) / 2, row = z * z - low * low;
          if ((s ^ t) & 1 || (s + t) / 2 > height || row <= gap) continue;
          int hits = 0;
          for (int c = 0; c < k; c++) {
            double r = sqrt(squares[c] + (double)row);
            hits += (r == floor(r)) & (r <= (double)height);
          }
          if (hits < min_columns) continue;
          Mask mask;
          for (int c = 0; c < k; c++)
            if (Int sum = (Int)squares[c] + row; sum <= height * height && is_square(sum)) mask.set(c);
          rows.push_back({row, mask});
        }
      }
  if ((int)rows.size() < min_rows - 2) return;
  sort(rows.begin(), rows.end(), [](auto& x, auto& y) { return x.first < y.first; });
  rows.erase(unique(rows.begin(), rows.end()), rows.end());
  unordered_set<Mask> closed;
  for (auto& [row, mask] : rows) {
    vector<Mask> meets{mask};
    for (const Mask& m : closed) if ((int)(m & mask).count() >= min_columns) meets.push_back(m & mask);
    closed.insert(meets.begin(), meets.end());
  }
  for (const Mask& m : closed) {
    Set a{0, gap}, b;
    for (auto& [row, mask] : rows) if ((mask & m) == m) a.push_back(row);
    if ((int)a.size() < min_rows) continue;
    for (int c = 0; c < k; c++) if (m[c]) b.push_back((Int)squares[c]);
    if (gcd_of_sums(a, b) == 1 && !has_lower_row(b, gap)) report(a, b);
  }
}

int main(int argc, char** argv) {
  if (argc != 4) return fputs("usage: baseline HEIGHT M N, with M >= N >= 3\n", stderr), 2;
  height = atoll(argv[1]), min_columns = atoi(argv[2]), min_rows = atoi(argv[3]);
  least_prime.assign(2 * height + 2, 0);
  least_prime[1] = 1 << 30;
  for (Int p = 2; p <= 2 * height + 1; p++)
    if (!least_prime[p])
      for (Int j = p; j <= 2 * height + 1; j += p) if (!least_prime[j]) least_prime[j] = p;

  const Int BLOCK = 1 << 20;  // gaps x^2 - y^2 are bucketed one block at a time
  vector<int> next_y(height + 1), ends(BLOCK + 1), roots;
  iota(next_y.begin(), next_y.end(), -1);
  vector<pair<int, int>> found;
  for (Int base = 0; base <= height * height; base += BLOCK) {
    found.clear();
    fill(ends.begin(), ends.end(), 0);
    for (Int x = sqrt((double)base); x <= height; x++)
      for (int& y = next_y[x]; y >= 0 && x * x - (Int)y * y < base + BLOCK; y--) {
        found.push_back({x * x - (Int)y * y - base, y});
        ends[found.back().first + 1]++;
      }
    partial_sum(ends.begin(), ends.end(), ends.begin());
    roots.resize(found.size());
    for (auto [offset, y] : found) roots[ends[offset]++] = y;
    for (Int offset = 0, start = 0; offset < BLOCK; start = ends[offset++])
      if (ends[offset] - start >= min_columns) anchor(base + offset, &roots[start], ends[offset] - start);
  }
}

-- The ring is three arrays, which in Lua is faster than a table for each node.
local n, k = 3000000, 3
local value, after, before = {n}, {1}, {1}
local at, size = 1, 1
for person = n - 1, 1, -1 do
  size = size + 1
  local following = after[at]
  value[size], after[size], before[size] = person, following, at
  after[at], before[following] = size, size
end
for _ = 1, n - 1 do
  for _ = 1, k do at = after[at] end
  local previous, following = before[at], after[at]
  after[previous], before[following] = following, previous
  at = previous
end
print(value[at])

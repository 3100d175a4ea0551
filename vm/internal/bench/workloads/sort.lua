local list, x = {-1}, 1
for size = 2, 7001 do
  x = (x * 75 + 74) % 65537
  local at = size
  while x < list[at - 1] do
    list[at] = list[at - 1]
    at = at - 1
  end
  list[at] = x
end
local sum = 0
for at = 7001, 2, -1 do sum = (sum * 31 + list[at]) % 1000003 end
print(sum)

local count, sum = 100000000, 0
while count ~= 0 do
  sum = sum + count
  count = count - 1
end
print(string.format("%.0f", sum))

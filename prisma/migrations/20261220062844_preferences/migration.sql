-- CreateTable
CREATE TABLE "Preference" (
    "key" TEXT NOT NULL PRIMARY KEY,
    "userId" INTEGER,
    "fields" TEXT NOT NULL,
    CONSTRAINT "Preference_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateIndex
CREATE UNIQUE INDEX "Preference_userId_key" ON "Preference"("userId");

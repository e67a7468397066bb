-- CreateTable
CREATE TABLE "AppPort" (
    "port" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "appId" INTEGER,
    "freedAs" INTEGER,
    CONSTRAINT "AppPort_appId_fkey" FOREIGN KEY ("appId") REFERENCES "App" ("id") ON DELETE SET NULL ON UPDATE CASCADE
);

-- CreateIndex
CREATE UNIQUE INDEX "AppPort_appId_key" ON "AppPort"("appId");
